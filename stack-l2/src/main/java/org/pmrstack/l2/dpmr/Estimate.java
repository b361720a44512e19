package org.pmrstack.l2.dpmr;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.pmrstack.phy.Bits;

/**
 * What a soft decoder made of a dPMR block or frame: a {@link org.pmrstack.l2.Received} with a
 * margin. The decoder always picks a word whose CRC passes if one is near, so the CRC proves
 * nothing: {@link #trust} does.
 *
 * @param value only a guess unless {@link #ok}
 * @param payload the information bits with their CRC
 * @param corrected the number of hard decisions that were changed
 * @param evidenceBits log2 of the odds that such a block was sent, and not random bits
 * @param marginBits log2 of the odds against the next likeliest word whose CRC passes; the search
 *     stops at about 24
 */
public record Estimate<T>(
    T value, Bits payload, int corrected, double evidenceBits, double marginBits, Trust trust) {

  /** The margin on which an address may be believed. */
  public static final double SURE_BITS = 20;

  /** How far a value can be relied on. */
  public enum Trust {
    /** Not at all. */
    NONE,
    /** It fits the input, and is a thousand times likelier than any other value. */
    LIKELY,
    /** It fits the input well, and is a million times likelier than any other value. */
    SURE
  }

  public boolean ok() {
    return trust != Trust.NONE;
  }

  public boolean sure() {
    return trust == Trust.SURE;
  }

  /** The same result with its value in another form. */
  public <U> Estimate<U> map(Function<T, U> change) {
    return new Estimate<>(change.apply(value), payload, corrected, evidenceBits, marginBits, trust);
  }

  /** The values of consecutive blocks as one, which is as trustworthy as the worst of them. */
  static Estimate<Bits> join(List<Estimate<Bits>> blocks) {
    return new Estimate<>(
        Bits.concat(blocks.stream().map(Estimate::value).toList()),
        Bits.concat(blocks.stream().map(Estimate::payload).toList()),
        blocks.stream().mapToInt(Estimate::corrected).sum(),
        blocks.stream().mapToDouble(Estimate::evidenceBits).sum(),
        blocks.stream().mapToDouble(Estimate::marginBits).min().orElseThrow(),
        Collections.min(blocks.stream().map(Estimate::trust).toList()));
  }
}
