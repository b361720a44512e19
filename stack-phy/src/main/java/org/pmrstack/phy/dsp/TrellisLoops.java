package org.pmrstack.phy.dsp;

import java.util.function.Supplier;

/**
 * The sequence detector's innermost loop. That of stack-vector gives the same results, bit for bit.
 * A branch's index is its newest dibit times 16, plus the state that it leaves.
 */
public class TrellisLoops {
  public static final int STATES = 16;
  public static final int BRANCHES = 4 * STATES;

  /** The survivors lie in rows of a value a state: first the phase reference, and its magnitude. */
  public static final int RE = 0;

  public static final int IM = STATES;
  public static final int SIZE = 2 * STATES;

  /** Four rows: the cosine and sine that a survivor's symbols so far give each of two samples. */
  public static final int PAST = 3 * STATES;

  /** Scores are whole numbers, so many to a sample of unit amplitude. */
  public static final float SCORE_SCALE = 256;

  /** Adding this leaves a number, rounded, in a float's low bits: far quicker than a cast. */
  protected static final float ROUNDER = 0x1.8p23f;

  protected static final int ROUNDED_ZERO = Float.floatToRawIntBits(ROUNDER);

  private static final Supplier<TrellisLoops> BEST =
      Vectors.orElse(
          "org.pmrstack.vector.VectorTrellisLoops", TrellisLoops.class, TrellisLoops::new);

  /** The quickest loop that can run here. */
  public static TrellisLoops best() {
    return BEST.get();
  }

  /**
   * Correlates the two samples of step k with each branch, and adds that to its survivor's
   * reference. The score is by how much the reference grows. Opposite levels turn the phase by
   * opposite angles, so they share their products.
   *
   * @param newest for the levels 1 and 3 and each sample, the cosine and sine that they add
   * @param sums takes the new references: a row of branches each for re, im and magnitude
   * @param scores takes those of the branches, from {@code k * BRANCHES} on
   */
  public void score(
      float[] re, float[] im, int k, float[] rows, float[] newest, float[] sums, int[] scores) {
    float re0 = re[2 * k];
    float im0 = im[2 * k];
    float re1 = re[2 * k + 1];
    float im1 = im[2 * k + 1];
    for (int state = 0; state < STATES; state++) {
      float cos0 = rows[PAST + state];
      float sin0 = rows[PAST + STATES + state];
      float cos1 = rows[PAST + 2 * STATES + state];
      float sin1 = rows[PAST + 3 * STATES + state];
      float aRe = re0 * cos0 + im0 * sin0;
      float aIm = im0 * cos0 - re0 * sin0;
      float bRe = re1 * cos1 + im1 * sin1;
      float bIm = im1 * cos1 - re1 * sin1;
      for (int outer = 0; outer < 2; outer++) {
        float evenRe = rows[RE + state] + (aRe * newest[4 * outer] + bRe * newest[4 * outer + 2]);
        float evenIm = rows[IM + state] + (aIm * newest[4 * outer] + bIm * newest[4 * outer + 2]);
        float oddRe = aIm * newest[4 * outer + 1] + bIm * newest[4 * outer + 3];
        float oddIm = aRe * newest[4 * outer + 1] + bRe * newest[4 * outer + 3];
        int up = outer * STATES + state;
        int down = up + 2 * STATES;
        sums[up] = evenRe + oddRe;
        sums[BRANCHES + up] = evenIm - oddIm;
        sums[down] = evenRe - oddRe;
        sums[BRANCHES + down] = evenIm + oddIm;
      }
    }
    for (int branch = 0; branch < BRANCHES; branch++) {
      float x = sums[branch];
      float y = sums[BRANCHES + branch];
      float size = (float) Math.sqrt(x * x + y * y);
      sums[2 * BRANCHES + branch] = size;
      float score = (size - rows[SIZE + (branch & STATES - 1)]) * SCORE_SCALE;
      scores[k * BRANCHES + branch] = Float.floatToRawIntBits(score + ROUNDER) - ROUNDED_ZERO;
    }
  }
}
