package org.pmrstack.phy.dsp;

import java.util.Arrays;
import java.util.function.Supplier;

/**
 * The filters' innermost loops, for one thread. Those of stack-vector give the same results, bit
 * for bit.
 */
public class FilterLoops {
  /** Taps are added up in groups of so many, first in pairs. */
  protected static final int GROUP = 4;

  /** The most outputs that {@link #filter} makes at a time. */
  protected static final int MAX_RUN = 512;

  private static final Supplier<FilterLoops> BEST =
      Vectors.orElse("org.pmrstack.vector.VectorFilterLoops", FilterLoops.class, FilterLoops::new);

  private float[][] shifted = {};

  /** The quickest loops that can run here. */
  public static FilterLoops best() {
    return BEST.get();
  }

  /**
   * Output {@code n} is the sum of the weights, each times the input at {@code from + n} plus its
   * place. There are at least 16 outputs.
   */
  public void filter(
      float[] weights, int[] places, float[] in, int from, float[] out, int outFrom, int count) {
    if (shifted.length == 0) {
      shifted = new float[GROUP + 1][MAX_RUN];
    }
    float[] sums = shifted[GROUP];
    Arrays.fill(sums, 0, count, 0);
    for (int k = 0; k < weights.length; k += GROUP) {
      // The JIT compiler vectorises a loop only if all arrays share an index. That repays copying.
      for (int i = 0; i < GROUP; i++) {
        System.arraycopy(in, from + places[k + i], shifted[i], 0, count);
      }
      addGroup(weights, k, sums, count);
    }
    System.arraycopy(sums, 0, out, outFrom, count);
  }

  private void addGroup(float[] weights, int k, float[] sums, int count) {
    float[] first = shifted[0];
    float[] second = shifted[1];
    float[] third = shifted[2];
    float[] fourth = shifted[3];
    float weight0 = weights[k];
    float weight1 = weights[k + 1];
    float weight2 = weights[k + 2];
    float weight3 = weights[k + 3];
    for (int n = 0; n < count; n++) {
      sums[n] +=
          (weight0 * first[n] + weight1 * second[n]) + (weight2 * third[n] + weight3 * fourth[n]);
    }
  }
}
