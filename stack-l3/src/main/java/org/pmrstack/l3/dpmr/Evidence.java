package org.pmrstack.l3.dpmr;

import java.util.stream.IntStream;
import org.pmrstack.l2.dpmr.ColourCode;
import org.pmrstack.l2.dpmr.FrameSync;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** Weighs the parts of a frame, as log2 of the odds of signal against noise. */
final class Evidence {
  /**
   * A frame is taken to be there from these odds on. Noise reaches them less than once in 65,000
   * tries.
   */
  static final double MIN_LOG2_ODDS_OF_FRAME = 16;

  private static final int LOG2_COLOUR_CODES = 6;
  private static final int[] SIGNS = IntStream.range(0, 12).map(i -> 2 * i).toArray();
  private static final Bits FS2 = FrameSync.FS2.encode();
  private static final Bits FS3 = FrameSync.FS3.encode();
  private static final Bits PREAMBLE = FrameSync.PREAMBLE.encode();

  private Evidence() {}

  /**
   * The odds of a part that interference may have ruined. They never count against the frame. Being
   * free to ignore the part doubles noise's chances, which costs 1.
   */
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

  /** The odds that this is a colour code, less 6 for the choice among 64. */
  static double ofColourCode(SoftBits received) {
    Bits nearest = ColourCode.encode(ColourCode.decode(received.slice(0, ColourCode.BITS)));
    return ofSigns(received, nearest) - LOG2_COLOUR_CODES;
  }

  /**
   * The odds from the signs of the first twelve symbols. Magnitudes are left out, because loud
   * noise gives only outer symbols.
   */
  private static double ofSigns(SoftBits received, Bits pattern) {
    return received.select(SIGNS).evidenceBits(pattern.select(SIGNS));
  }
}
