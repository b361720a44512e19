package org.pmrstack.l2.fec;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.function.IntUnaryOperator;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** Sends the bits of a block in another order, so that a burst of errors is spread out. */
public final class Interleaver extends Stage {
  private final BitMapping mapping;

  private Interleaver(int[] sources) {
    for (int source : sources) {
      checkArgument(source >= 0 && source < sources.length, "bit %s is outside the block", source);
    }
    mapping = new BitMapping("interleave", sources.length, sources);
    checkArgument(mapping.isOneToOne(), "an interleaver must send each bit once");
  }

  /** Fills a matrix row by row and sends it column by column. */
  public static Interleaver writeRowsReadColumns(int rows, int columns) {
    checkArgument(rows > 0 && columns > 0, "a matrix cannot be %s by %s", rows, columns);
    return fromSources(rows * columns, i -> i % rows * columns + i / rows);
  }

  /** The interleaver whose bit {@code i}, as sent, is input bit {@code source(i)}. */
  public static Interleaver fromSources(int length, IntUnaryOperator source) {
    checkArgument(length >= 0, "negative length: %s", length);
    return new Interleaver(Blocks.indices(length, source));
  }

  /** The interleaver that sends input bit {@code k} at {@code destination(k)}. */
  public static Interleaver fromDestinations(int length, IntUnaryOperator destination) {
    return new Interleaver(fromSources(length, destination).mapping.carriers());
  }

  /** The number of bits in a block. */
  public int length() {
    return mapping.outputBits();
  }

  /** The block in the order sent. */
  public Bits interleave(Bits block) {
    return mapping.encode(block);
  }

  /** The block in its first order. */
  public Bits deinterleave(Bits received) {
    return mapping.undo(received);
  }

  /** The ratios in the block's first order. */
  public SoftBits deinterleave(SoftBits received) {
    return SoftBits.of(mapping.undo(received));
  }

  @Override
  SizedStage bind(int inputBits) {
    Blocks.requireLength("the interleaver", length(), inputBits);
    return mapping;
  }
}
