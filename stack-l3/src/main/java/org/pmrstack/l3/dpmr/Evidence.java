package org.pmrstack.l3.dpmr;

import java.util.stream.IntStream;
import org.pmrstack.l2.dpmr.ColourCode;
import org.pmrstack.l2.dpmr.FrameSync;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** Weighs the parts of a frame, in bits of odds against noise. */
final class Evidence {
  /** A frame is there if its parts come to this much. */
  static final double PRESENT_BITS = 16;

  private static final int COLOUR_CODE_CHOICE_BITS = 6;
  private static final int[] SIGNS = IntStream.range(0, 12).map(i -> 2 * i).toArray();
  private static final Bits FS2 = FrameSync.FS2.encode();
  private static final Bits FS3 = FrameSync.FS3.encode();
  private static final Bits PREAMBLE = FrameSync.PREAMBLE.encode();

  private Evidence() {}

  /** A part that a burst may have ruined: it cannot count against the rest, at the cost of 1. */
  static double hedged(double bits) {
    return Math.max(0, bits) - 1;
  }

  static double ofFs2(SoftBits received) {
    return ofSigns(received, FS2);
  }

  static double ofFs3(SoftBits received) {
    return ofSigns(received, FS3);
  }

  static double ofPreamble(SoftBits received) {
    return ofSigns(received, PREAMBLE);
  }

  /** For any of the colour codes. */
  static double ofColourCode(SoftBits received) {
    Bits nearest = ColourCode.encode(ColourCode.decode(received.slice(0, ColourCode.BITS)));
    return ofSigns(received, nearest) - COLOUR_CODE_CHOICE_BITS;
  }

  /** Of the first twelve symbols. Their size is left out, as loud noise is all outer symbols. */
  private static double ofSigns(SoftBits received, Bits pattern) {
    return received.select(SIGNS).evidenceBits(pattern.select(SIGNS));
  }
}
