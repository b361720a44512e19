package org.pmrstack.l2.dmr;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.l2.Coded;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.fec.BlockCode;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** The 20 bits around the centre of a data burst (TS 102 361-1 clause 9.1.3). */
public record SlotType(int colourCode, DataType dataType) {

  /** Checks the colour code. */
  public SlotType {
    checkColourCode(colourCode);
  }

  /** Decodes the slot type of a whole burst of 264 bits. */
  public static Received<SlotType> ofBurst(SoftBits burst) {
    return DmrCodes.decodeWord(
        BlockCode.GOLAY_20_8,
        SoftBits.concat(burst.slice(98, 108), burst.slice(156, 166)),
        word -> new SlotType(word >> 4, Coded.of(DataType.class, word & 15)));
  }

  public Bits encode() {
    return Bits.of(BlockCode.GOLAY_20_8.encodeWord(colourCode << 4 | dataType.code()), 20);
  }

  static void checkColourCode(int colourCode) {
    checkArgument(colourCode >> 4 == 0, "the colour code must be 0 to 15, not %s", colourCode);
  }
}
