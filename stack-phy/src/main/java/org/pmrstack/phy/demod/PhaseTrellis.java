package org.pmrstack.phy.demod;

import static org.pmrstack.phy.demod.Paths.BRANCHES;
import static org.pmrstack.phy.demod.Paths.STATES;

import java.util.Arrays;
import org.pmrstack.phy.dsp.PulseShape;

/**
 * Finds the likeliest symbols in a continuous-phase signal without knowing its carrier phase.
 *
 * <p>Step k takes the samples at the centre and the end of symbol k. Each survivor carries its
 * older symbols, a frequency, and a fading sum of its past correlations, which serves as its phase
 * reference: a branch scores by how much it lengthens that sum.
 */
final class PhaseTrellis {

  /** Scores are whole numbers, so many to a sample of unit amplitude. */
  static final float SCORE_SCALE = 256;

  private static final float FREQUENCY_GAIN = 0.004f;

  private final float memory;

  private final BranchPhasors waves;

  private Survivors survivors = new Survivors();
  private Survivors successors = new Survivors();
  private final float[] sumRe = new float[BRANCHES];
  private final float[] sumIm = new float[BRANCHES];
  private final float[] sumSize = new float[BRANCHES];
  private final Paths paths;

  /** The memory is the share of the phase reference that is left after a symbol. */
  PhaseTrellis(Paths paths, PulseShape shape, float memory) {
    this.paths = paths;
    this.memory = memory;
    waves = new BranchPhasors(shape, 0, 2);
  }

  /** Detects so many symbols from twice as many samples of unit power. */
  void run(float[] re, float[] im, int steps, double signalTurnsPerLevel) {
    waves.setDeviation(signalTurnsPerLevel);
    paths.start(steps);
    survivors.reset();
    for (int k = 0; k < steps; k++) {
      score(k, re[2 * k], im[2 * k], re[2 * k + 1], im[2 * k + 1]);
      paths.select(k);
      survive();
    }
    paths.finish(steps);
  }

  private void score(int k, float re0, float im0, float re1, float im1) {
    Survivors from = survivors;
    int[] branchScores = paths.branchScores;
    float[] tails = waves.tails;
    float[] phasors = waves.branches;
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

  private void survive() {
    Survivors from = survivors;
    Survivors to = successors;
    float[] symbolPhasors = waves.symbols;
    for (int state = 0; state < STATES; state++) {
      int branch = paths.winners[state];
      int leaving = branch / STATES;
      int parent = branch >> 2;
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
