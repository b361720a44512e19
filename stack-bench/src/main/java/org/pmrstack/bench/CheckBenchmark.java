package org.pmrstack.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.pmrstack.l2.fec.Check;
import org.pmrstack.l2.fec.Checksum;
import org.pmrstack.l2.fec.Crc;
import org.pmrstack.phy.Bits;

/** Each CRC, and the checksum, over a message of its usual length. */
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class CheckBenchmark extends Timed {
  @Param({"5", "6", "7", "8", "9", "12", "15", "16", "32"})
  int width;

  private Check check;
  private Bits message;

  @Setup
  public void start() {
    switch (width) {
      case 5 -> use(Checksum.MOD_31, 72);
      case 6 -> use(Crc.width(6).polynomial(0x27), 26);
      case 7 -> use(Crc.width(7).polynomial(0x09), 41);
      case 8 -> use(Crc.width(8).polynomial(0x07), 28);
      case 9 -> use(Crc.width(9).polynomial(0x59), 135);
      case 12 -> use(Crc.width(12).polynomial(0x80F), 80);
      case 15 -> use(Crc.width(15).polynomial(0x4CC5), 184);
      case 16 -> use(Crc.width(16).polynomial(0x1021), 80);
      case 32 -> use(Crc.width(32).polynomial(0x04C11DB7).littleEndianWords(), 1024);
      default -> throw new IllegalArgumentException("no check of " + width + " bits");
    }
  }

  @Benchmark
  public int compute() {
    return check.compute(message);
  }

  private void use(Check chosen, int messageBits) {
    check = chosen;
    message = new FecInput().bits(messageBits);
  }
}
