package org.pmrstack.phy.demod;

import java.util.Arrays;
import org.pmrstack.phy.SymbolMap;

/**
 * The paths through a trellis of 4FSK symbols, whatever scores them. At step k a state is the
 * symbols k and k - 1, and a branch adds symbol k + 1 in its low bits. A backward pass over the
 * stored scores gives max-log soft output.
 */
final class Paths {
  static final int STATES = 16;
  static final int BRANCHES = 4 * STATES;

  /** The caller fills in those of step k, from {@code k * BRANCHES} on. Higher is likelier. */
  int[] branchScores = {};

  /** For each state after the last step that was selected, the best branch into it. */
  final int[] winners = new int[STATES];

  /** For each step k: the level of symbol k, and the margins by which its two bits are 0. */
  float[] levels = {};

  float[] margins = {};

  private int[] forward = {};
  private int[] backward = new int[STATES];
  private int[] earlier = new int[STATES];

  void start(int steps) {
    if (levels.length < steps) {
      levels = new float[steps];
      margins = new float[2 * steps];
      branchScores = new int[steps * BRANCHES];
      forward = new int[(steps + 1) * STATES];
    }
  }

  void select(int k) {
    for (int state = 0; state < STATES; state++) {
      // The symbol that leaves the state rides in the low bits of the score.
      int best = Integer.MIN_VALUE;
      for (int leaving = 0; leaving < 4; leaving++) {
        int branch = leaving * STATES + state;
        int total = forward[k * STATES + (branch >> 2)] + branchScores[k * BRANCHES + branch];
        best = Math.max(best, total << 2 | leaving);
      }
      winners[state] = (best & 3) * STATES + state;
      forward[(k + 1) * STATES + state] = best >> 2;
    }
  }

  /** The state at which the best path stands after so many steps. */
  int bestState(int steps) {
    int best = 0;
    for (int state = 1; state < STATES; state++) {
      best = forward[steps * STATES + state] > forward[steps * STATES + best] ? state : best;
    }
    return best;
  }

  /** Fills in the levels and margins. */
  void finish(int steps) {
    Arrays.fill(backward, 0);
    for (int k = steps - 1; k >= 0; k--) {
      stepBack(k);
    }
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
}
