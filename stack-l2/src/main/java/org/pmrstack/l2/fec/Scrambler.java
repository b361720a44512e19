package org.pmrstack.l2.fec;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * Adds a fixed sequence to a block, from the sequence's start each time. It is its own inverse, and
 * takes any block that is no longer than the sequence.
 */
public final class Scrambler extends Stage {
  private final Bits sequence;

  private Scrambler(Bits sequence) {
    this.sequence = sequence;
  }

  /** Inverts each bit for which the sequence, such as an {@link Lfsr}'s or a mask, has a 1. */
  public static Scrambler of(Bits sequence) {
    return new Scrambler(sequence);
  }

  /** Inverts the first bit of each dibit for which the sequence has a 1, negating its symbol. */
  public static Scrambler ofSymbolSigns(Bits sequence) {
    Bits.Builder spread = Bits.builder(2 * sequence.length());
    for (int i = 0; i < sequence.length(); i++) {
      spread.append(2L * sequence.bit(i), 2);
    }
    return new Scrambler(spread.build());
  }

  /** Scrambles or descrambles. */
  public Bits apply(Bits block) {
    return block.xor(mask(block.length()));
  }

  /** Descrambles ratios. */
  public SoftBits apply(SoftBits block) {
    return block.xor(mask(block.length()));
  }

  @Override
  SizedStage bind(int inputBits) {
    return new BitMapping(
        "scramble", inputBits, Blocks.indices(inputBits, i -> i), mask(inputBits));
  }

  private Bits mask(int length) {
    int most = sequence.length();
    checkArgument(length <= most, "the scrambler covers %s bits, not %s", most, length);
    return length == most ? sequence : sequence.slice(0, length);
  }
}
