package org.pmrstack.phy.demod;

import java.util.Arrays;
import org.pmrstack.phy.SymbolMap;
import org.pmrstack.phy.dsp.Phase;
import org.pmrstack.phy.dsp.PulseShape;

/**
 * Finds the likeliest symbols in a continuous-phase signal without knowing its carrier phase.
 *
 * <p>Step k takes the samples at the centre and the end of symbol k. A state is the symbols k and k
 * - 1, and a branch adds symbol k + 1. Each survivor carries its older symbols, a frequency, and a
 * fading sum of its past correlations, which serves as its phase reference: a branch scores by how
 * much it lengthens that sum. A backward pass over the stored scores gives max-log soft output.
 */
final class PhaseTrellis {

  /** Scores are whole numbers, so many to a sample of unit amplitude. */
  static final float SCORE_SCALE = 256;

  private static final int STATES = 16;
  private static final int BRANCHES = 4 * STATES;
  private static final int OLDER_SYMBOLS = 3;

  private static final float FREQUENCY_GAIN = 0.004f;

  private final float memory;

  /** The phase of each branch and of each set of older symbols at the two samples, in levels. */
  private final float[] branchLevels = new float[2 * BRANCHES];

  private final float[] tailLevels = new float[2 * BRANCHES];

  /** The same as phasors for the deviation in hand: cosine and sine at each of the two samples. */
  private final float[] branchPhasors = new float[4 * BRANCHES];

  private final float[] tailPhasors = new float[4 * BRANCHES];
  private final float[] symbolPhasors = new float[8];
  private double turnsPerLevel;

  private Survivors survivors = new Survivors();
  private Survivors successors = new Survivors();
  private final float[] sumRe = new float[BRANCHES];
  private final float[] sumIm = new float[BRANCHES];
  private final float[] sumSize = new float[BRANCHES];
  private int[] branchScores = {};
  private int[] forward = {};
  private int[] backward = new int[STATES];
  private int[] earlier = new int[STATES];

  /** For each step k: the level of symbol k, and the margins by which its two bits are 0. */
  float[] levels = {};

  float[] margins = {};

  /** The memory is the share of the phase reference that is left after a symbol. */
  PhaseTrellis(PulseShape shape, float memory) {
    this.memory = memory;
    for (int sample = 0; sample < 2; sample++) {
      double time = sample / 2.0;
      for (int age = 0; age < OLDER_SYMBOLS; age++) {
        // The newest symbol of a branch is in its low bits, and so it is among the older ones.
        double rising = shape.phase(time - 1 + age);
        double settling = shape.phase(time + 2 + age) - 1;
        for (int symbols = 0; symbols < BRANCHES; symbols++) {
          int level = SymbolMap.level(symbols >> 2 * age & 3);
          branchLevels[2 * symbols + sample] += (float) (level * rising);
          tailLevels[2 * symbols + sample] += (float) (level * settling);
        }
      }
    }
  }

  /** Detects so many symbols from twice as many samples of unit power. */
  void run(float[] re, float[] im, int steps, double signalTurnsPerLevel) {
    setDeviation(signalTurnsPerLevel);
    if (levels.length < steps) {
      levels = new float[steps];
      margins = new float[2 * steps];
      branchScores = new int[steps * BRANCHES];
      forward = new int[(steps + 1) * STATES];
    }
    survivors.reset();
    for (int k = 0; k < steps; k++) {
      score(k, re[2 * k], im[2 * k], re[2 * k + 1], im[2 * k + 1]);
      select(k);
    }
    Arrays.fill(backward, 0);
    for (int k = steps - 1; k >= 0; k--) {
      stepBack(k);
    }
  }

  private void setDeviation(double turns) {
    if (turns != turnsPerLevel) {
      turnsPerLevel = turns;
      for (int i = 0; i < branchLevels.length; i++) {
        setPhasor(branchPhasors, i, branchLevels[i] * turns);
        setPhasor(tailPhasors, i, tailLevels[i] * turns);
      }
      for (int dibit = 0; dibit < 4; dibit++) {
        setPhasor(symbolPhasors, dibit, SymbolMap.level(dibit) * turns);
      }
    }
  }

  private static void setPhasor(float[] phasors, int index, double turns) {
    phasors[2 * index] = Phase.cosTurns(turns);
    phasors[2 * index + 1] = Phase.sinTurns(turns);
  }

  private void score(int k, float re0, float im0, float re1, float im1) {
    Survivors from = survivors;
    float[] tails = tailPhasors;
    float[] phasors = branchPhasors;
    for (int state = 0; state < STATES; state++) {
      int t = 4 * from.older[state];
      float aRe = re0 * tails[t] + im0 * tails[t + 1];
      float aIm = im0 * tails[t] - re0 * tails[t + 1];
      float bRe = re1 * tails[t + 2] + im1 * tails[t + 3];
      float bIm = im1 * tails[t + 2] - re1 * tails[t + 3];
      float refRe = from.re[state];
      float refIm = from.im[state];
      float refSize = from.size[state];
      for (int branch = 4 * state; branch < 4 * state + 4; branch++) {
        float cos0 = phasors[4 * branch];
        float sin0 = phasors[4 * branch + 1];
        float cos1 = phasors[4 * branch + 2];
        float sin1 = phasors[4 * branch + 3];
        float x = refRe + (aRe * cos0 + aIm * sin0) + (bRe * cos1 + bIm * sin1);
        float y = refIm + (aIm * cos0 - aRe * sin0) + (bIm * cos1 - bRe * sin1);
        float size = (float) Math.sqrt(x * x + y * y);
        sumRe[branch] = x;
        sumIm[branch] = y;
        sumSize[branch] = size;
        branchScores[k * BRANCHES + branch] = (int) ((size - refSize) * SCORE_SCALE);
      }
    }
  }

  private void select(int k) {
    Survivors from = survivors;
    Survivors to = successors;
    for (int state = 0; state < STATES; state++) {
      // The symbol that leaves the state rides in the low bits of the score.
      int best = Integer.MIN_VALUE;
      for (int leaving = 0; leaving < 4; leaving++) {
        int branch = leaving * STATES + state;
        int total = forward[k * STATES + (branch >> 2)] + branchScores[k * BRANCHES + branch];
        best = Math.max(best, total << 2 | leaving);
      }
      int leaving = best & 3;
      int branch = leaving * STATES + state;
      int parent = branch >> 2;
      forward[(k + 1) * STATES + state] = best >> 2;

      float x = sumRe[branch];
      float y = sumIm[branch];
      float slip = (y * from.re[parent] - x * from.im[parent]) / (from.size[parent] + 1);
      float drift = from.radiansPerSymbol[parent] + FREQUENCY_GAIN * slip;
      float driftCos = memory * (1 - drift * drift / 2);
      float driftSin = memory * drift;
      float cos = symbolPhasors[2 * leaving] * driftCos - symbolPhasors[2 * leaving + 1] * driftSin;
      float sin = symbolPhasors[2 * leaving] * driftSin + symbolPhasors[2 * leaving + 1] * driftCos;
      to.re[state] = x * cos - y * sin;
      to.im[state] = x * sin + y * cos;
      to.size[state] = memory * sumSize[branch];
      to.radiansPerSymbol[state] = drift;
      to.older[state] = (from.older[parent] << 2 | leaving) & (BRANCHES - 1);
    }
    survivors = to;
    successors = from;
  }

  private void stepBack(int k) {
    int[] later = backward;
    int[] current = earlier;
    for (int state = 0; state < STATES; state++) {
      int at = k * BRANCHES + 4 * state;
      int next = 4 * state & (STATES - 1);
      current[state] =
          Math.max(
              Math.max(branchScores[at] + later[next], branchScores[at + 1] + later[next + 1]),
              Math.max(
                  branchScores[at + 2] + later[next + 2], branchScores[at + 3] + later[next + 3]));
    }
    backward = current;
    earlier = later;
    int inner = bestThrough(k, 0);
    int outer = bestThrough(k, 1);
    int negativeInner = bestThrough(k, 2);
    int negativeOuter = bestThrough(k, 3);
    int positive = Math.max(inner, outer) - Math.max(negativeInner, negativeOuter);
    int small = Math.max(inner, negativeInner) - Math.max(outer, negativeOuter);
    margins[2 * k] = positive;
    margins[2 * k + 1] = small;
    levels[k] = SymbolMap.level(positive >>> 31 << 1 | small >>> 31);
  }

  /** The score of the best path on which symbol k is this dibit. */
  private int bestThrough(int k, int dibit) {
    int best = Integer.MIN_VALUE;
    for (int state = dibit; state < STATES; state += 4) {
      best = Math.max(best, forward[k * STATES + state] + backward[state]);
    }
    return best;
  }

  /** What the best path into each state remembers. */
  private static final class Survivors {
    /** The phase reference, already faded and turned for the next step, and its magnitude. */
    final float[] re = new float[STATES];

    final float[] im = new float[STATES];
    final float[] size = new float[STATES];
    final float[] radiansPerSymbol = new float[STATES];
    final int[] older = new int[STATES];

    void reset() {
      Arrays.fill(re, 0);
      Arrays.fill(im, 0);
      Arrays.fill(size, 0);
      Arrays.fill(radiansPerSymbol, 0);
      Arrays.fill(older, 0);
    }
  }
}
