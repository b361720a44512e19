package org.pmrstack.l2.fec;

import org.pmrstack.l2.fec.loops.DecoderLoops;
import org.pmrstack.phy.SoftBits;

/** What the soft decoders do with log-likelihood ratios. */
final class Ratios {
  static final DecoderLoops LOOPS = DecoderLoops.best();

  private Ratios() {}

  /** The hard decision on a ratio. An erasure of either sign reads as 0. */
  static int hard(float llr) {
    return Float.floatToRawIntBits(llr + 0f) >>> 31;
  }

  /** A key that sorts bits by reliability, with the bit's index in its low octet. */
  static int reliabilityKey(float llr, int index) {
    return Float.floatToRawIntBits(llr) & 0x7FFFFF00 | index;
  }

  /**
   * The ratios as integers from {@code -limit} to {@code limit}, scaled so that their geometric
   * mean is about {@code typical}. No outlier can drag that mean far, and the input's scale drops
   * out.
   */
  static int[] quantise(float[] llrs, int typical, int limit) {
    float scale = typical / Math.max(1e-30f, LOOPS.geometricMean(llrs));
    int[] levels = new int[llrs.length];
    LOOPS.quantise(llrs, 0, scale, limit, levels);
    return levels;
  }

  /** Of two results, the valid codeword whose corrections cost less; the first if they tie. */
  static Decoded likelier(Decoded first, Decoded second, SoftBits received) {
    if (first.ok() != second.ok()) {
      return first.ok() ? first : second;
    }
    return first.ok() && cost(first, received) <= cost(second, received) ? first : second;
  }

  private static float cost(Decoded decoded, SoftBits received) {
    float sum = 0;
    for (int from = 0; from < received.length(); from += Long.SIZE) {
      for (long rest = Blocks.wordAt(decoded.errors(), from); rest != 0; rest &= rest - 1) {
        sum += Math.abs(received.llr(from + 63 - Long.numberOfTrailingZeros(rest)));
      }
    }
    return sum;
  }
}
