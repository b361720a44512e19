package org.pmrstack.phy.dsp;

/** A finite impulse response filter. It keeps no state: the caller supplies the overlap. */
public final class Fir {
  private final float[] taps;

  /** A filter whose first tap meets the oldest sample. */
  public Fir(float[] taps) {
    this.taps = taps.clone();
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
    int n = 0;
    // Four outputs at a time give the processor four independent sums.
    for (; n + 3 < count; n += 4) {
      int first = offset + n * stride;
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
      out[outOffset + n] = sum0;
      out[outOffset + n + 1] = sum1;
      out[outOffset + n + 2] = sum2;
      out[outOffset + n + 3] = sum3;
    }
    for (; n < count; n++) {
      float sum = 0;
      for (int k = 0; k < taps.length; k++) {
        sum += taps[k] * in[offset + n * stride + k];
      }
      out[outOffset + n] = sum;
    }
  }
}
