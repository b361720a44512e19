package org.pmrstack.l2.fec;

import org.pmrstack.phy.SoftBits;

/** What the soft decoders do with log-likelihood ratios. */
final class Ratios {
  /** Adding this leaves a number, rounded, in a float's low bits: far quicker than a cast. */
  private static final float ROUNDER = 0x1.8p23f;

  private static final float[] HALVES = {0.5f, -0.5f};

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
    // A float's bits are nearly its logarithm, so their mean gives the geometric one.
    long logSum = 0;
    int count = 0;
    for (float llr : llrs) {
      int log = Float.floatToRawIntBits(llr) & Integer.MAX_VALUE;
      logSum += log;
      count += -log >>> 31;
    }
    int[] levels = new int[llrs.length];
    float scale =
        typical / Math.max(1e-30f, Float.intBitsToFloat((int) (logSum / Math.max(1, count))));
    int zero = Float.floatToRawIntBits(ROUNDER);
    for (int i = 0; i < llrs.length; i++) {
      // Rounding away from zero keeps the signs of bits in a deep fade.
      float scaled = llrs[i] * scale + HALVES[Float.floatToRawIntBits(llrs[i]) >>> 31];
      int rounded = Float.floatToRawIntBits(scaled + ROUNDER);
      levels[i] = Math.max(zero - limit, Math.min(zero + limit, rounded)) - zero;
    }
    return levels;
  }

  /** Of two results, the one that is a codeword and overrules less; the first if they tie. */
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
