package org.pmrstack.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.pmrstack.l2.fec.Interleaver;
import org.pmrstack.l2.fec.Lfsr;
import org.pmrstack.l2.fec.Scrambler;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** Interleaving and scrambling. An interleaver's time depends only on its length. */
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class InterleaverBenchmark extends Timed {
  @Param({"32", "72", "144", "196", "348"})
  int length;

  private Interleaver interleaver;
  private Scrambler scrambler;
  private Bits hard;
  private SoftBits soft;

  @Setup
  public void start() {
    interleaver = Interleaver.writeRowsReadColumns(4, length / 4);
    scrambler = Scrambler.of(Lfsr.PN9.sequence(0x1FF, length));
    soft = new FecInput().noise(length);
    hard = soft.hard();
  }

  @Benchmark
  public Bits interleave() {
    return interleaver.interleave(hard);
  }

  @Benchmark
  public SoftBits deinterleave() {
    return interleaver.deinterleave(soft);
  }

  @Benchmark
  public SoftBits descramble() {
    return scrambler.apply(soft);
  }
}
