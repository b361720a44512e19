package org.pmrstack.l2.dmr;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.l2.Received;
import org.pmrstack.l2.fec.BlockCode;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * The EMB field and the 32 bits between its halves (TS 102 361-1 clause 9.1.2).
 *
 * @param reverseChannel the PI bit: the fragment is a {@link ReverseChannel} command. It does not
 *     mean privacy.
 */
public record Embedded(int colourCode, boolean reverseChannel, Lcss lcss, Bits fragment)
    implements Centre {
  /** The length of a fragment. */
  public static final int FRAGMENT_BITS = 32;

  /** Checks the ranges. */
  public Embedded {
    SlotType.checkColourCode(colourCode);
    checkArgument(
        fragment.length() == FRAGMENT_BITS, "a fragment has 32 bits, not %s", fragment.length());
  }

  /** The null message of clause D.1. */
  public static Embedded empty(int colourCode) {
    return new Embedded(colourCode, false, Lcss.SINGLE, Bits.zeros(FRAGMENT_BITS));
  }

  /** Decodes the EMB of a centre. The fragment is left as it came. */
  public static Received<Embedded> decode(SoftBits centre) {
    checkArgument(centre.length() == BITS, "the centre has 48 bits, not %s", centre.length());
    Bits fragment = centre.hard().slice(8, 40);
    return DmrCodes.decodeWord(
        BlockCode.QR_16_7,
        SoftBits.concat(centre.slice(0, 8), centre.slice(40, 48)),
        emb -> new Embedded(emb >> 3, (emb & 4) != 0, Lcss.ofLowBits(emb), fragment));
  }

  @Override
  public Bits encode() {
    int emb =
        BlockCode.QR_16_7.encodeWord(colourCode << 3 | (reverseChannel ? 4 : 0) | lcss.code());
    return Bits.builder(BITS).append(emb >> 8, 8).append(fragment).append(emb, 8).build();
  }
}
