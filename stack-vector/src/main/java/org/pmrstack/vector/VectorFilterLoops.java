package org.pmrstack.vector;

import static org.pmrstack.vector.Lanes.FLOATS;
import static org.pmrstack.vector.Lanes.LANES;

import jdk.incubator.vector.FloatVector;
import org.pmrstack.phy.dsp.FilterLoops;

/** The filter bank's loop, eight sums at a time. */
public final class VectorFilterLoops extends FilterLoops {
  /** Throws if this processor has no registers for the lanes. */
  public VectorFilterLoops() {
    Lanes.requireRegisters();
  }

  @Override
  public void fold(float[] taps, float[] input, int from, float[] sums, int turn) {
    int width = sums.length;
    if (width < 2 * LANES) {
      super.fold(taps, input, from, sums, turn);
      return;
    }
    for (int i = 0; i < width; i += LANES) {
      FloatVector sum = FloatVector.zero(FLOATS);
      for (int k = i; k < taps.length; k += width) {
        // A fused multiply-add would round differently from the scalar loop.
        FloatVector tap = FloatVector.fromArray(FLOATS, taps, k);
        sum = sum.add(tap.mul(FloatVector.fromArray(FLOATS, input, from + k)));
      }
      sum.intoArray(sums, i ^ turn);
    }
  }
}
