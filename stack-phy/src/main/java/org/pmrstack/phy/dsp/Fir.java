package org.pmrstack.phy.dsp;

import java.util.Arrays;

/** A finite impulse response filter. It keeps no state: the caller supplies the overlap. */
public final class Fir {
  private static final int GROUP = 5;

  private final float[] taps;

  /** The taps that are not zero, and their places, made up to whole groups with zeros. */
  private final float[] weights;

  private final int[] places;

  /** A filter whose first tap meets the oldest sample. */
  public Fir(float[] taps) {
    this.taps = taps.clone();
    int[] used = new int[taps.length + GROUP];
    float[] values = new float[used.length];
    int count = 0;
    for (int k = 0; k < taps.length; k++) {
      if (Math.abs(taps[k]) > 1e-12f) {
        used[count] = k;
        values[count++] = taps[k];
      }
    }
    places = Arrays.copyOf(used, (count + GROUP - 1) / GROUP * GROUP);
    weights = Arrays.copyOf(values, places.length);
  }

  /** A low-pass filter of unit gain that is 6 dB down at the cutoff. See {@link #lengthFor}. */
  public static Fir lowPass(double cutoffHz, double rateHz, int length) {
    return sampled(Kernel.lowPass(cutoffHz / rateHz, length / 2.0), length);
  }

  /** A kernel sampled about its centre and scaled to unit gain at 0 Hz. */
  public static Fir sampled(Kernel kernel, int length) {
    return new Fir(kernel.sample(-(length - 1) / 2.0, length));
  }

  /** The taps that a low-pass filter needs to fall by 55 dB over this span about its cutoff. */
  public static int lengthFor(double transitionHz, double rateHz) {
    return (int) Math.ceil(3.3 * rateHz / transitionHz);
  }

  public int length() {
    return taps.length;
  }

  /** The output for the samples that start at an offset. */
  public float at(float[] in, int offset) {
    float sum0 = 0;
    float sum1 = 0;
    float sum2 = 0;
    float sum3 = 0;
    int k = 0;
    for (; k + 3 < taps.length; k += 4) {
      sum0 += taps[k] * in[offset + k];
      sum1 += taps[k + 1] * in[offset + k + 1];
      sum2 += taps[k + 2] * in[offset + k + 2];
      sum3 += taps[k + 3] * in[offset + k + 3];
    }
    for (; k < taps.length; k++) {
      sum0 += taps[k] * in[offset + k];
    }
    return (sum0 + sum1) + (sum2 + sum3);
  }

  /**
   * Filters and decimates: output {@code n} is made from the samples that start at {@code offset +
   * n * stride}. An output does not depend on how the work is cut into calls.
   */
  public void apply(float[] in, int offset, int stride, float[] out, int outOffset, int count) {
    if (stride == 2) {
      halve(in, offset, out, outOffset, count);
      return;
    }
    int n = 0;
    for (; n + 3 < count; n += 4) {
      applyFour(in, offset + n * stride, stride, out, outOffset + n, 1);
    }
    for (; n < count; n++) {
      float sum = 0;
      for (int k = 0; k < taps.length; k++) {
        sum += taps[k] * in[offset + n * stride + k];
      }
      out[outOffset + n] = sum;
    }
  }

  /** Four outputs at a time share each tap, and give the processor four independent sums. */
  void applyFour(float[] in, int first, int stride, float[] out, int outOffset, int outStride) {
    int second = first + stride;
    int third = second + stride;
    int fourth = third + stride;
    float sum0 = 0;
    float sum1 = 0;
    float sum2 = 0;
    float sum3 = 0;
    for (int k = 0; k < taps.length; k++) {
      float tap = taps[k];
      sum0 += tap * in[first + k];
      sum1 += tap * in[second + k];
      sum2 += tap * in[third + k];
      sum3 += tap * in[fourth + k];
    }
    out[outOffset] = sum0;
    out[outOffset + outStride] = sum1;
    out[outOffset + 2 * outStride] = sum2;
    out[outOffset + 3 * outStride] = sum3;
  }

  /** Filters that halve a rate are short and half zeros, so five taps at a time run along. */
  private void halve(float[] in, int offset, float[] out, int outOffset, int count) {
    Arrays.fill(out, outOffset, outOffset + count, 0);
    for (int k = 0; k < places.length; k += GROUP) {
      int at0 = offset + places[k];
      int at1 = offset + places[k + 1];
      int at2 = offset + places[k + 2];
      int at3 = offset + places[k + 3];
      int at4 = offset + places[k + 4];
      float tap0 = weights[k];
      float tap1 = weights[k + 1];
      float tap2 = weights[k + 2];
      float tap3 = weights[k + 3];
      float tap4 = weights[k + 4];
      for (int n = 0; n < count; n++) {
        out[outOffset + n] +=
            (tap0 * in[at0 + 2 * n] + tap1 * in[at1 + 2 * n])
                + (tap2 * in[at2 + 2 * n] + tap3 * in[at3 + 2 * n])
                + tap4 * in[at4 + 2 * n];
      }
    }
  }
}
