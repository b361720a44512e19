package org.pmrstack.phy.dsp;

/** The filter bank's innermost loop. That of stack-vector gives the same results, bit for bit. */
public class FilterLoops {
  /** The quickest loops that can run here. */
  public static FilterLoops best() {
    return Vectors.orElse(
        "org.pmrstack.vector.VectorFilterLoops", FilterLoops.class, new FilterLoops());
  }

  /**
   * Weights the input from an index on by the taps, and adds up the products that lie {@code
   * sums.length} apart, which is a power of two from 4 up. Sum {@code i} goes to {@code i ^ turn},
   * where the turn is 0 or half that length.
   */
  public void fold(float[] taps, float[] input, int from, float[] sums, int turn) {
    int width = sums.length;
    for (int i = 0; i < width; i += 4) {
      float sum0 = 0;
      float sum1 = 0;
      float sum2 = 0;
      float sum3 = 0;
      for (int k = i; k < taps.length; k += width) {
        sum0 += taps[k] * input[from + k];
        sum1 += taps[k + 1] * input[from + k + 1];
        sum2 += taps[k + 2] * input[from + k + 2];
        sum3 += taps[k + 3] * input[from + k + 3];
      }
      sums[i ^ turn] = sum0;
      sums[(i + 1) ^ turn] = sum1;
      sums[(i + 2) ^ turn] = sum2;
      sums[(i + 3) ^ turn] = sum3;
    }
  }
}
