package org.pmrstack.l2.fec.loops;

import org.pmrstack.phy.dsp.Vectors;

/** The soft decoders' innermost loops. Those of stack-vector give the same results, bit for bit. */
public class DecoderLoops {
  /** The states of the code with generators 1+D3+D4 and 1+D+D2+D4. */
  public static final int STATES = 16;

  /** A survivor holds the decisions of so many steps in its low bits, and its cost above them. */
  public static final int SPAN_STEPS = 16;

  /** Adding this leaves a number, rounded, in a float's low bits: far quicker than a cast. */
  protected static final float ROUNDER = 0x1.8p23f;

  /** A float's bits above these are nearly its logarithm, and this many of them sum to an int. */
  protected static final int LOG_SHIFT = 18;

  protected static final int MEAN_OF_AT_MOST = 1 << LOG_SHIFT;

  /** The quickest loops that can run here. */
  public static DecoderLoops best() {
    return Vectors.orElse(
            "org.pmrstack.vector.VectorDecoderLoops", DecoderLoops.class, DecoderLoops::new)
        .get();
  }

  /** Roughly the geometric mean of the magnitudes that are not zero, among the first 2^18. */
  public float geometricMean(float[] llrs) {
    return geometricMean(llrs, 0, 0, 0);
  }

  /** Goes on from an index, given the sum of the logarithms and the count before it. */
  protected static float geometricMean(float[] llrs, int from, int logSum, int count) {
    for (int i = from; i < Math.min(llrs.length, MEAN_OF_AT_MOST); i++) {
      int magnitude = Float.floatToRawIntBits(llrs[i]) & Integer.MAX_VALUE;
      logSum += magnitude >>> LOG_SHIFT;
      count += -magnitude >>> 31;
    }
    return Float.intBitsToFloat(logSum / Math.max(1, count) << LOG_SHIFT);
  }

  /** Scales the ratios from an index on. Rounding away from zero keeps signs in a deep fade. */
  public void quantise(float[] llrs, int from, float scale, int limit, int[] levels) {
    int zero = Float.floatToRawIntBits(ROUNDER);
    for (int i = from; i < llrs.length; i++) {
      int size = Float.floatToRawIntBits(Math.abs(llrs[i]) * scale + 0.5f + ROUNDER) - zero;
      int sign = Float.floatToRawIntBits(llrs[i]) >> 31;
      levels[i] = (Math.min(limit, size) ^ sign) - sign;
    }
  }

  /** The hard decisions on up to 32 ratios from an index on, at the top of an int. */
  public int signs(float[] llrs, int from) {
    int to = Math.min(llrs.length, from + Integer.SIZE);
    int signs = 0;
    int i = from;
    for (; i + 3 < to; i += 4) {
      int first = sign(llrs[i]) << 3 | sign(llrs[i + 1]) << 2;
      signs = signs << 4 | first | sign(llrs[i + 2]) << 1 | sign(llrs[i + 3]);
    }
    for (; i < to; i++) {
      signs = signs << 1 | sign(llrs[i]);
    }
    return signs << from - to;
  }

  /** Of the values whose sign bit is set, only negative zero loses it when one is taken off. */
  private static int sign(float llr) {
    int bits = Float.floatToRawIntBits(llr);
    return (bits & bits - 1) >>> 31;
  }

  /**
   * Runs the Viterbi algorithm by register exchange. A survivor's newest decision is the highest,
   * and is 1 if the bit that left its register was 0. One minimum thus both chooses a path and
   * records the choice.
   *
   * @param levels two for each step
   * @param survivors on entry, the first 16 are the costs of starting in each state; on return,
   *     each further 16 are the survivors at the end of a span, whose costs are relative to state
   *     0's at its start
   */
  public void survive(int[] levels, int[] survivors) {
    int[] from = new int[STATES];
    int[] to = new int[STATES];
    for (int at = 0, end = STATES; at < levels.length; end += STATES) {
      int floor = survivors[end - STATES] & -1 << SPAN_STEPS;
      for (int state = 0; state < STATES; state++) {
        from[state] = (survivors[end - STATES + state] & -1 << SPAN_STEPS) - floor;
      }
      for (int mark = firstMark(levels.length - at); mark < 1 << SPAN_STEPS; mark *= 2, at += 2) {
        advance(from, to, levels[at] << SPAN_STEPS, levels[at + 1] << SPAN_STEPS, mark);
        int[] swapped = from;
        from = to;
        to = swapped;
      }
      System.arraycopy(from, 0, survivors, end, STATES);
    }
  }

  /** Only the first span may be short: each of the others must spell out its starting state. */
  protected static int firstMark(int levelsLeft) {
    return 1 << (-levelsLeft / 2 & SPAN_STEPS - 1);
  }

  /** A branch costs the levels of the bits that it sends as 1, less those that it sends as 0. */
  private static void advance(int[] from, int[] to, int first, int second, int mark) {
    butterfly(from, to, 7, first - second, mark);
    butterfly(from, to, 4, first - second, mark);
    butterfly(from, to, 2, second - first, mark);
    butterfly(from, to, 1, second - first, mark);
    butterfly(from, to, 6, first + second, mark);
    butterfly(from, to, 5, first + second, mark);
    butterfly(from, to, 3, -first - second, mark);
    butterfly(from, to, 0, -first - second, mark);
  }

  /** Extends a state by a 0 and by a 1. Its twin, whose oldest bit is 1, sends the opposite. */
  private static void butterfly(int[] from, int[] to, int state, int costOf0, int mark) {
    int twin = from[state + STATES / 2];
    int own = from[state] + mark;
    to[2 * state + 1] = Math.min(own - costOf0, twin + costOf0);
    to[2 * state] = Math.min(own + costOf0, twin - costOf0);
  }
}
