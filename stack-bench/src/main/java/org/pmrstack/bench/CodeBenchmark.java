package org.pmrstack.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.Decoded;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.sim.Codes;

/** One block of each code, on each kind of input that a receiver meets. */
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class CodeBenchmark extends Timed {
  @Param({
    "hamming-7-4",
    "hamming-12-8",
    "hamming-13-9",
    "hamming-15-11",
    "hamming-16-11",
    "hamming-17-12",
    "golay-20-8",
    "golay-23-12",
    "golay-24-12",
    "qr-16-7",
    "rs-12-9",
    "dmr.bptc196",
    "dmr.bptc128",
    "dmr.bptc68",
    "dmr.bptc32",
    "dmr.trellis",
    "dmr.rate1",
    "nxdn.facch1"
  })
  String name;

  private final Bits[] data = new Bits[FecInput.BLOCKS];
  private final Bits[] threeErrors = new Bits[FecInput.BLOCKS];
  private final SoftBits[] clean = new SoftBits[FecInput.BLOCKS];
  private final SoftBits[] weak = new SoftBits[FecInput.BLOCKS];
  private final SoftBits[] noise = new SoftBits[FecInput.BLOCKS];
  private Code code;
  private int count;

  @Setup
  public void start() {
    code = Codes.named(name).orElseThrow();
    FecInput input = new FecInput();
    for (int i = 0; i < FecInput.BLOCKS; i++) {
      data[i] = input.bits(code.dataBits());
      Bits sent = code.encode(data[i]);
      threeErrors[i] = input.withErrors(sent, 3);
      clean[i] = SoftBits.of(sent);
      weak[i] = input.at4Db(sent, code.dataBits());
      noise[i] = input.noise(sent.length());
    }
  }

  @Benchmark
  public Bits encode() {
    return code.encode(data[next()]);
  }

  @Benchmark
  public Decoded hardThreeErrors() {
    return code.decode(threeErrors[next()]);
  }

  @Benchmark
  public Decoded softClean() {
    return code.decode(clean[next()]);
  }

  @Benchmark
  public Decoded softAt4Db() {
    return code.decode(weak[next()]);
  }

  @Benchmark
  public Decoded softNoise() {
    return code.decode(noise[next()]);
  }

  private int next() {
    return count++ & FecInput.BLOCKS - 1;
  }
}
