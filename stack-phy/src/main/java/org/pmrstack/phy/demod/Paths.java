package org.pmrstack.phy.demod;

import java.util.Arrays;
import org.pmrstack.phy.SymbolMap;
import org.pmrstack.phy.dsp.TrellisLoops;

/**
 * The paths through a trellis of 4FSK symbols, whatever scores them. At step k a state is the
 * symbols k and k - 1, the newer in the low bits, and a branch has symbol k + 1 above those. A
 * backward pass over the stored scores gives max-log soft output.
 */
final class Paths {
  static final int STATES = TrellisLoops.STATES;
  static final int BRANCHES = TrellisLoops.BRANCHES;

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

  /** For each dibit: the score of the best path on which the symbol in hand is that one. */
  private final int[] bestThrough = new int[4];

  void start(int steps) {
    if (levels.length < steps) {
      levels = new float[steps];
      margins = new float[2 * steps];
      branchScores = new int[steps * BRANCHES];
      forward = new int[(steps + 1) * STATES];
    }
  }

  void select(int k) {
    int at = k * STATES;
    for (int newer = 0; newer < 4; newer++) {
      // The symbol that leaves the state rides in the low bits of the score.
      int from0 = forward[at + newer] << 2;
      int from1 = forward[at + 4 + newer] << 2 | 1;
      int from2 = forward[at + 8 + newer] << 2 | 2;
      int from3 = forward[at + 12 + newer] << 2 | 3;
      for (int newest = 0; newest < 4; newest++) {
        int branch = newest * STATES + newer;
        int first = 4 * at + branch;
        int best =
            Math.max(
                Math.max(from0 + 4 * branchScores[first], from1 + 4 * branchScores[first + 4]),
                Math.max(
                    from2 + 4 * branchScores[first + 8], from3 + 4 * branchScores[first + 12]));
        winners[4 * newer + newest] = branch + 4 * (best & 3);
        forward[at + STATES + 4 * newer + newest] = best >> 2;
      }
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
    for (int newer = 0; newer < 4; newer++) {
      int to0 = later[4 * newer];
      int to1 = later[4 * newer + 1];
      int to2 = later[4 * newer + 2];
      int to3 = later[4 * newer + 3];
      int best = Integer.MIN_VALUE;
      for (int older = 0; older < 4; older++) {
        int state = 4 * older + newer;
        int at = k * BRANCHES + state;
        int onward =
            Math.max(
                Math.max(branchScores[at] + to0, branchScores[at + STATES] + to1),
                Math.max(branchScores[at + 2 * STATES] + to2, branchScores[at + 3 * STATES] + to3));
        current[state] = onward;
        best = Math.max(best, forward[k * STATES + state] + onward);
      }
      bestThrough[newer] = best;
    }
    backward = current;
    earlier = later;
    int inner = bestThrough[0];
    int outer = bestThrough[1];
    int negativeInner = bestThrough[2];
    int negativeOuter = bestThrough[3];
    int positive = Math.max(inner, outer) - Math.max(negativeInner, negativeOuter);
    int small = Math.max(inner, negativeInner) - Math.max(outer, negativeOuter);
    margins[2 * k] = positive;
    margins[2 * k + 1] = small;
    levels[k] = SymbolMap.level(positive >>> 31 << 1 | small >>> 31);
  }
}
