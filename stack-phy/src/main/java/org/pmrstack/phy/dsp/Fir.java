package org.pmrstack.phy.dsp;

import static org.pmrstack.phy.dsp.FilterLoops.GROUP;

import java.util.Arrays;

/** A finite impulse response filter. It keeps no state: the caller supplies the overlap. */
public final class Fir {
  private final int length;

  /** The taps that are not zero, and their places, made up to whole groups with zeros. */
  final float[] weights;

  final int[] places;

  /** The first taps, whose places need no looking up. */
  private final int inPlace;

  /** A filter whose first tap meets the oldest sample. */
  public Fir(float[] taps) {
    length = taps.length;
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
    inPlace = count == length ? count - count % GROUP : 0;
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
    return length;
  }

  /** The output for the samples that start at an offset. */
  public float at(float[] in, int offset) {
    float sum = 0;
    int k = 0;
    for (; k < inPlace; k += GROUP) {
      sum +=
          (weights[k] * in[offset + k] + weights[k + 1] * in[offset + k + 1])
              + (weights[k + 2] * in[offset + k + 2] + weights[k + 3] * in[offset + k + 3]);
    }
    for (; k < weights.length; k += GROUP) {
      sum +=
          (weights[k] * in[offset + places[k]] + weights[k + 1] * in[offset + places[k + 1]])
              + (weights[k + 2] * in[offset + places[k + 2]]
                  + weights[k + 3] * in[offset + places[k + 3]]);
    }
    return sum;
  }

  /** Filters and decimates once. What does so again and again keeps a {@link Convolver}. */
  public void apply(float[] in, int offset, int stride, float[] out, int outOffset, int count) {
    new Convolver().apply(this, in, offset, stride, out, outOffset, count);
  }
}
