package org.pmrstack.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.pmrstack.l2.fec.BlockCode;
import org.pmrstack.l2.fec.Bptc;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.CodingChain;
import org.pmrstack.l2.fec.ConvolutionalCode;
import org.pmrstack.l2.fec.Crc;
import org.pmrstack.l2.fec.Decoded;
import org.pmrstack.l2.fec.Interleaver;
import org.pmrstack.l2.fec.Puncturer;
import org.pmrstack.l2.fec.ReedSolomon;
import org.pmrstack.l2.fec.Trellis;
import org.pmrstack.l2.fec.Uncoded;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** One block of each code, on each kind of input that a receiver meets. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class CodeBenchmark {
  private static final Code FACCH1 =
      CodingChain.named("facch1", 80)
          .then(Crc.width(12).polynomial(0x80F).initial(0xFFF))
          .then(ConvolutionalCode.zeroTailed("1+D3+D4", "1+D+D2+D4"))
          .then(Puncturer.repeating("1011"))
          .then(Interleaver.writeRowsReadColumns(9, 16))
          .build(144);

  private static final List<Code> CODES =
      List.of(
          BlockCode.HAMMING_7_4,
          BlockCode.HAMMING_12_8,
          BlockCode.HAMMING_13_9,
          BlockCode.HAMMING_15_11,
          BlockCode.HAMMING_16_11,
          BlockCode.HAMMING_17_12,
          BlockCode.GOLAY_20_8,
          BlockCode.GOLAY_23_12,
          BlockCode.GOLAY_24_12,
          BlockCode.QR_16_7,
          ReedSolomon.RS_12_9,
          Bptc.BPTC_196_96,
          Bptc.EMBEDDED_LC,
          Bptc.SHORT_LC,
          Bptc.SINGLE_BURST_EVEN,
          Trellis.RATE_3_4,
          Uncoded.RATE_1,
          FACCH1);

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
    "bptc-196-96",
    "bptc-embedded-lc",
    "bptc-short-lc",
    "bptc-single-burst-even",
    "trellis-3-4",
    "rate-1",
    "facch1"
  })
  String name;

  private final Bits[] data = new Bits[FecInput.BLOCKS];
  private final Bits[] threeErrors = new Bits[FecInput.BLOCKS];
  private final SoftBits[] clean = new SoftBits[FecInput.BLOCKS];
  private final SoftBits[] weak = new SoftBits[FecInput.BLOCKS];
  private final SoftBits[] noise = new SoftBits[FecInput.BLOCKS];
  private Code code;
  private int count;

  static Code named(String name) {
    return CODES.stream().filter(code -> code.toString().equals(name)).findFirst().orElseThrow();
  }

  @Setup
  public void start() {
    code = named(name);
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
