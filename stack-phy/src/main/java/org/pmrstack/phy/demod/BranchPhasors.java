package org.pmrstack.phy.demod;

import static org.pmrstack.phy.demod.Paths.BRANCHES;

import org.pmrstack.phy.SymbolMap;
import org.pmrstack.phy.dsp.Phase;
import org.pmrstack.phy.dsp.PulseShape;

/**
 * The signal that each branch of a trellis stands for, at some times half a symbol apart. Each
 * value is a cosine and a sine. The whole phase that earlier symbols have added is left out.
 */
final class BranchPhasors {
  private static final int SYMBOLS = 3;

  /** For each branch and time: what the branch's three symbols give. */
  final float[] branches;

  /** For each set of three symbols before those, and each time: what they have yet to settle by. */
  final float[] tails;

  /** For each dibit: the whole phase that it adds. */
  final float[] symbols = new float[8];

  private final float[] branchLevels;
  private final float[] tailLevels;
  private double turnsPerLevel;

  /** For so many times, the first so many symbols after the centre of the branch's middle one. */
  BranchPhasors(PulseShape shape, double firstTime, int times) {
    branchLevels = new float[times * BRANCHES];
    tailLevels = new float[times * BRANCHES];
    branches = new float[2 * times * BRANCHES];
    tails = new float[2 * times * BRANCHES];
    for (int sample = 0; sample < times; sample++) {
      double time = firstTime + sample / 2.0;
      for (int age = 0; age < SYMBOLS; age++) {
        // The newest of three symbols is in their low bits; a branch has it in its high ones.
        double rising = shape.phase(time - 1 + age);
        double settling = shape.phase(time + 2 + age) - 1;
        for (int three = 0; three < BRANCHES; three++) {
          int level = SymbolMap.level(three >> 2 * age & 3);
          int branch = three % 4 * Paths.STATES + three / 4;
          branchLevels[times * branch + sample] += (float) (level * rising);
          tailLevels[times * three + sample] += (float) (level * settling);
        }
      }
    }
  }

  /** Sets the phase that the symbol +1 adds. */
  void setDeviation(double turns) {
    if (turns != turnsPerLevel) {
      turnsPerLevel = turns;
      for (int i = 0; i < branchLevels.length; i++) {
        set(branches, i, branchLevels[i] * turns);
        set(tails, i, tailLevels[i] * turns);
      }
      for (int dibit = 0; dibit < 4; dibit++) {
        set(symbols, dibit, SymbolMap.level(dibit) * turns);
      }
    }
  }

  static void set(float[] phasors, int index, double turns) {
    phasors[2 * index] = Phase.cosTurns(turns);
    phasors[2 * index + 1] = Phase.sinTurns(turns);
  }
}
