package org.pmrstack.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.pmrstack.l2.fec.BlockCode;
import org.pmrstack.phy.Bits;
import org.pmrstack.sim.Codes;

/** Hard decoding by table, int in and int out, of a word with two wrong bits. */
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class BlockWordBenchmark extends Timed {
  @Param({"golay-20-8", "qr-16-7"})
  String name;

  private final int[] words = new int[FecInput.BLOCKS];
  private BlockCode code;

  @Setup
  public void start() {
    code = (BlockCode) Codes.named(name).orElseThrow();
    FecInput input = new FecInput();
    for (int i = 0; i < words.length; i++) {
      Bits sent = code.encode(input.bits(code.dataBits()));
      words[i] = input.withErrors(sent, 2).getInt(0, sent.length());
    }
  }

  @Benchmark
  @OperationsPerInvocation(FecInput.BLOCKS)
  public int decodeWord() {
    int sum = 0;
    for (int word : words) {
      sum += code.decodeWord(word);
    }
    return sum;
  }
}
