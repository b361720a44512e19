package org.pmrstack.vector;

import static org.pmrstack.vector.Lanes.FLOATS;
import static org.pmrstack.vector.Lanes.LANES;

import jdk.incubator.vector.FloatVector;
import org.pmrstack.phy.dsp.TrellisLoops;

/** The sequence detector's loop, eight states at a time. */
public final class VectorTrellisLoops extends TrellisLoops {
  /** Throws if this processor has no registers for the lanes. */
  public VectorTrellisLoops() {
    Lanes.requireRegisters();
  }

  @Override
  public void score(
      float[] re, float[] im, int k, float[] rows, float[] newest, float[] sums, int[] scores) {
    for (int state = 0; state < STATES; state += LANES) {
      correlate(re, im, k, rows, newest, sums, state);
    }
    for (int branch = 0; branch < BRANCHES; branch += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, sums, branch);
      FloatVector y = FloatVector.fromArray(FLOATS, sums, BRANCHES + branch);
      FloatVector size = x.mul(x).add(y.mul(y)).sqrt();
      size.intoArray(sums, 2 * BRANCHES + branch);
      size.sub(FloatVector.fromArray(FLOATS, rows, SIZE + (branch & STATES - 1)))
          .mul(SCORE_SCALE)
          .add(ROUNDER)
          .reinterpretAsInts()
          .sub(ROUNDED_ZERO)
          .intoArray(scores, k * BRANCHES + branch);
    }
  }

  private static void correlate(
      float[] re, float[] im, int k, float[] rows, float[] newest, float[] sums, int state) {
    FloatVector cos0 = FloatVector.fromArray(FLOATS, rows, PAST + state);
    FloatVector sin0 = FloatVector.fromArray(FLOATS, rows, PAST + STATES + state);
    FloatVector cos1 = FloatVector.fromArray(FLOATS, rows, PAST + 2 * STATES + state);
    FloatVector sin1 = FloatVector.fromArray(FLOATS, rows, PAST + 3 * STATES + state);
    FloatVector aRe = cos0.mul(re[2 * k]).add(sin0.mul(im[2 * k]));
    FloatVector aIm = cos0.mul(im[2 * k]).sub(sin0.mul(re[2 * k]));
    FloatVector bRe = cos1.mul(re[2 * k + 1]).add(sin1.mul(im[2 * k + 1]));
    FloatVector bIm = cos1.mul(im[2 * k + 1]).sub(sin1.mul(re[2 * k + 1]));
    FloatVector refRe = FloatVector.fromArray(FLOATS, rows, RE + state);
    FloatVector refIm = FloatVector.fromArray(FLOATS, rows, IM + state);
    for (int outer = 0; outer < 2; outer++) {
      FloatVector evenRe =
          refRe.add(aRe.mul(newest[4 * outer]).add(bRe.mul(newest[4 * outer + 2])));
      FloatVector evenIm =
          refIm.add(aIm.mul(newest[4 * outer]).add(bIm.mul(newest[4 * outer + 2])));
      FloatVector oddRe = aIm.mul(newest[4 * outer + 1]).add(bIm.mul(newest[4 * outer + 3]));
      FloatVector oddIm = aRe.mul(newest[4 * outer + 1]).add(bRe.mul(newest[4 * outer + 3]));
      int up = outer * STATES + state;
      int down = up + 2 * STATES;
      evenRe.add(oddRe).intoArray(sums, up);
      evenIm.sub(oddIm).intoArray(sums, BRANCHES + up);
      evenRe.sub(oddRe).intoArray(sums, down);
      evenIm.add(oddIm).intoArray(sums, BRANCHES + down);
    }
  }
}
