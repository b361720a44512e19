package org.pmrstack.l2.fec;

import static com.google.common.base.Preconditions.checkArgument;

/** Sends a whole block several times over. The decoder adds the copies' ratios. */
public final class Repetition extends Stage {
  private final int copies;

  private Repetition(int copies) {
    checkArgument(copies > 0, "a block cannot be sent %s times", copies);
    this.copies = copies;
  }

  /** So many copies in all, one after the other. */
  public static Repetition times(int copies) {
    return new Repetition(copies);
  }

  @Override
  SizedStage bind(int inputBits) {
    return new BitMapping(
        "repeat", inputBits, Blocks.indices(copies * inputBits, i -> i % inputBits));
  }
}
