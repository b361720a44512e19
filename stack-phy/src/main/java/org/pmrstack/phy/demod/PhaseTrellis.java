package org.pmrstack.phy.demod;

import static org.pmrstack.phy.demod.Paths.BRANCHES;
import static org.pmrstack.phy.demod.Paths.STATES;
import static org.pmrstack.phy.dsp.TrellisLoops.IM;
import static org.pmrstack.phy.dsp.TrellisLoops.PAST;
import static org.pmrstack.phy.dsp.TrellisLoops.RE;
import static org.pmrstack.phy.dsp.TrellisLoops.SIZE;

import java.util.Arrays;
import org.pmrstack.phy.SymbolMap;
import org.pmrstack.phy.dsp.PulseShape;
import org.pmrstack.phy.dsp.TrellisLoops;

/**
 * Finds the likeliest symbols in a continuous-phase signal without knowing its carrier phase.
 *
 * <p>Step k takes the samples at the centre and the end of symbol k. Each survivor carries its
 * older symbols, a frequency, and a fading sum of its past correlations, which serves as its phase
 * reference: a branch scores by how much it lengthens that sum.
 */
final class PhaseTrellis {
  /** The last row: by how many radians a symbol each survivor's carrier turns. */
  private static final int DRIFT = PAST + 4 * STATES;

  private static final float FREQUENCY_GAIN = 0.004f;

  /** The deviation is rounded to these steps of a turn, so that the waveforms seldom change. */
  private static final double DEVIATION_STEP = 1.0 / 2048;

  /** A survivor's last five symbols shape its signal. */
  private static final int HISTORIES = 1 << 10;

  private final float memory;
  private final PulseShape shape;
  private final Paths paths;
  private final TrellisLoops loops = TrellisLoops.best();

  /** For each history and sample: the phase in levels that is not yet whole, and its phasor. */
  private final float[] pastLevels = new float[2 * HISTORIES];

  private final float[] past = new float[4 * HISTORIES];

  /** For the levels 1 and 3 and each sample: the phasor of what the newest symbol has added. */
  private final float[] newest = new float[8];

  /** For each dibit: the phasor of the whole phase that it adds. */
  private final float[] whole = new float[8];

  private double turnsPerLevel;

  /** The rows of {@link TrellisLoops#score}, and beside them what else each survivor remembers. */
  private float[] survivors = new float[DRIFT + STATES];

  private float[] successors = new float[DRIFT + STATES];
  private int[] histories = new int[STATES];
  private int[] nextHistories = new int[STATES];
  private final float[] sums = new float[3 * BRANCHES];

  /** The memory is the share of the phase reference that is left after a symbol. */
  PhaseTrellis(Paths paths, PulseShape shape, float memory) {
    this.paths = paths;
    this.memory = memory;
    this.shape = shape;
    for (int sample = 0; sample < 2; sample++) {
      for (int age = 0; age < 5; age++) {
        // The whole phase of a symbol that has left the state is in the reference.
        double share = shape.phase(age + sample / 2.0) - (age < 2 ? 0 : 1);
        for (int history = 0; history < HISTORIES; history++) {
          pastLevels[2 * history + sample] +=
              (float) (share * SymbolMap.level(history >> 2 * age & 3));
        }
      }
    }
  }

  /** Detects so many symbols from twice as many samples of unit power. */
  void run(float[] re, float[] im, int steps, double signalTurnsPerLevel) {
    setDeviation(Math.rint(signalTurnsPerLevel / DEVIATION_STEP) * DEVIATION_STEP);
    paths.start(steps);
    Arrays.fill(survivors, 0);
    for (int state = 0; state < STATES; state++) {
      remember(survivors, histories, state, state);
    }
    for (int k = 0; k < steps; k++) {
      loops.score(re, im, k, survivors, newest, sums, paths.branchScores);
      paths.select(k);
      survive();
    }
    paths.finish(steps);
  }

  private void setDeviation(double turns) {
    if (turns != turnsPerLevel) {
      turnsPerLevel = turns;
      for (int i = 0; i < pastLevels.length; i++) {
        BranchPhasors.set(past, i, pastLevels[i] * turns);
      }
      for (int i = 0; i < 4; i++) {
        BranchPhasors.set(newest, i, SymbolMap.level(i / 2) * shape.phase(i % 2 / 2.0 - 1) * turns);
        BranchPhasors.set(whole, i, SymbolMap.level(i) * turns);
      }
    }
  }

  private void survive() {
    float[] from = survivors;
    float[] to = successors;
    for (int state = 0; state < STATES; state++) {
      int branch = paths.winners[state] & BRANCHES - 1;
      int parent = branch % STATES;
      int leaving = parent >> 2;
      float x = sums[branch];
      float y = sums[BRANCHES + branch];
      float slip = (y * from[RE + parent] - x * from[IM + parent]) / (from[SIZE + parent] + 1);
      float drift = from[DRIFT + parent] + FREQUENCY_GAIN * slip;
      float driftCos = memory * (1 - drift * drift * 0.5f);
      float driftSin = memory * drift;
      float cos = whole[2 * leaving] * driftCos - whole[2 * leaving + 1] * driftSin;
      float sin = whole[2 * leaving] * driftSin + whole[2 * leaving + 1] * driftCos;
      to[RE + state] = x * cos - y * sin;
      to[IM + state] = x * sin + y * cos;
      to[SIZE + state] = memory * sums[2 * BRANCHES + branch];
      to[DRIFT + state] = drift;
      remember(to, nextHistories, state, (histories[parent] << 2 | state & 3) & HISTORIES - 1);
    }
    survivors = to;
    successors = from;
    int[] spare = histories;
    histories = nextHistories;
    nextHistories = spare;
  }

  private void remember(float[] rows, int[] itsHistories, int state, int history) {
    itsHistories[state] = history;
    rows[PAST + state] = past[4 * history];
    rows[PAST + STATES + state] = past[4 * history + 1];
    rows[PAST + 2 * STATES + state] = past[4 * history + 2];
    rows[PAST + 3 * STATES + state] = past[4 * history + 3];
  }
}
