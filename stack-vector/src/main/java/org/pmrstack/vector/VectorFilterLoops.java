package org.pmrstack.vector;

import static org.pmrstack.vector.Lanes.FLOATS;
import static org.pmrstack.vector.Lanes.LANES;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import org.pmrstack.phy.dsp.FilterLoops;

/** The filters' loops, eight sums at a time. */
public final class VectorFilterLoops extends FilterLoops {
  private float[] sums = {};

  /** Throws if this processor has no registers for the lanes. */
  public VectorFilterLoops() {
    Lanes.requireRegisters();
  }

  @Override
  public void filter(
      float[] weights, int[] places, float[] in, int from, float[] out, int outFrom, int count) {
    if (sums.length == 0) {
      sums = new float[MAX_RUN + LANES];
    }
    // The last eight outputs are made apart, along with some that are there already.
    int whole = (count - 1) & -LANES;
    Arrays.fill(sums, 0, whole + LANES, 0);
    for (int k = 0; k < weights.length; k += GROUP) {
      addGroup(weights, places, k, in, from, sums, 0, whole);
      addGroup(weights, places, k, in, from + count - LANES - whole, sums, whole, whole + LANES);
    }
    System.arraycopy(sums, 0, out, outFrom, whole);
    System.arraycopy(sums, whole, out, outFrom + count - LANES, LANES);
  }

  private static void addGroup(
      float[] weights,
      int[] places,
      int k,
      float[] in,
      int from,
      float[] sums,
      int first,
      int end) {
    int at0 = from + places[k];
    int at1 = from + places[k + 1];
    int at2 = from + places[k + 2];
    int at3 = from + places[k + 3];
    FloatVector weight0 = FloatVector.broadcast(FLOATS, weights[k]);
    FloatVector weight1 = FloatVector.broadcast(FLOATS, weights[k + 1]);
    FloatVector weight2 = FloatVector.broadcast(FLOATS, weights[k + 2]);
    FloatVector weight3 = FloatVector.broadcast(FLOATS, weights[k + 3]);
    for (int n = first; n < end; n += LANES) {
      FloatVector pair = load(in, at0 + n).mul(weight0).add(load(in, at1 + n).mul(weight1));
      FloatVector other = load(in, at2 + n).mul(weight2).add(load(in, at3 + n).mul(weight3));
      load(sums, n).add(pair.add(other)).intoArray(sums, n);
    }
  }

  private static FloatVector load(float[] values, int from) {
    return FloatVector.fromArray(FLOATS, values, from);
  }
}
