package org.pmrstack.l2.fec;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.phy.Bits;

/** Bits sent after a message to show whether it arrived whole: a CRC or a checksum. */
public abstract class Check extends Stage {
  Check() {}

  /** The number of check bits. */
  public abstract int bits();

  /** The check bits as sent, the first of them the most significant. */
  public abstract int compute(Bits message);

  /** The message and then its check bits. */
  public final Bits append(Bits message) {
    return Bits.builder(message.length() + bits())
        .append(message)
        .append(compute(message), bits())
        .build();
  }

  /** Whether a block ends with the check bits of what comes before them. */
  public final boolean verify(Bits block) {
    return residue(block) == 0;
  }

  /** The check bits that end a block, xor those computed: 0, or the mask of a sender with one. */
  public final int residue(Bits block) {
    int length = block.length() - bits();
    checkArgument(length >= 0, "%s bits are too few to hold a %s", block.length(), this);
    return compute(block.slice(0, length)) ^ block.getInt(length, bits());
  }

  @Override
  final SizedStage bind(int inputBits) {
    // Refuses, when the chain is declared, a length that this check cannot cover.
    return new SizedStage.Checking(toString(), this, append(Bits.zeros(inputBits)).length());
  }
}
