package org.pmrstack.chip.oracle.check;

import java.util.function.UnaryOperator;
import org.pmrstack.chip.oracle.expect.Part;
import org.pmrstack.l2.fec.CodingChain;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * A kind of block, whatever it holds.
 *
 * @param part gives its places, coding and checks
 * @param distance the fewest bits in which two of its codewords differ
 * @param withCheck puts the right check on a block in place of the one that it has
 */
record BlockKind(Part part, int distance, UnaryOperator<Bits> withCheck) {
  /** A block with no check. */
  BlockKind(Part part, int distance) {
    this(part, distance, UnaryOperator.identity());
  }

  /** A block that ends with the check which is this chain's first stage. */
  BlockKind(Part part, int distance, CodingChain chain) {
    this(part, distance, block -> chain.trace(block.slice(0, chain.dataBits())).get(0).bits());
  }

  SoftBits in(SoftBits frame) {
    return frame.select(part.places());
  }

  /** The bits by which it differs from the nearest codeword. */
  int errors(SoftBits frame) {
    SoftBits received = in(frame);
    return part.coding().encode(part.coding().decode(received)).distance(received.hard());
  }

  /** Whether it is a codeword but for so many bits, with a right check. */
  boolean isSound(SoftBits frame, int mostErrors) {
    SoftBits received = in(frame);
    Bits block = part.coding().decode(received);
    return withCheck.apply(block).equals(block)
        && part.coding().encode(block).distance(received.hard()) <= mostErrors;
  }
}
