package org.pmrstack.phy.analog.rx;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;
import org.pmrstack.phy.analog.audio.History;

/** The power spectrum of the newest samples under a Hann window, and the tones in it. */
final class Spectrum {
  private final float[] window;
  private final float[] work;

  /** Scaled so that a steady tone's peak is its power. */
  private final float[] power;

  private final FloatFFT_1D fft;
  private final double binHz;

  /** Makes a spectrum of so many samples, padded to a size, that reaches up to a frequency. */
  Spectrum(int length, int size, double rateHz, double topHz) {
    window = new float[length];
    for (int i = 0; i < length; i++) {
      double sine = Math.sin(Math.PI * (i + 0.5) / length);
      window[i] = (float) (sine * sine * Math.sqrt(8) / length);
    }
    work = new float[size];
    fft = new FloatFFT_1D(size);
    binHz = rateHz / size;
    power = new float[bin(topHz) + 2];
  }

  int length() {
    return window.length;
  }

  void measure(History history) {
    float[] values = history.values();
    int from = history.indexOfLast(window.length);
    float mean = history.mean(window.length);
    for (int i = 0; i < window.length; i++) {
      work[i] = (values[from + i] - mean) * window[i];
    }
    Arrays.fill(work, window.length, work.length, 0);
    fft.realForward(work);
    for (int k = 0; k < power.length; k++) {
      power[k] = work[2 * k] * work[2 * k] + work[2 * k + 1] * work[2 * k + 1] + Float.MIN_NORMAL;
    }
  }

  /** The strongest bin in a band. */
  int peak(double fromHz, double toHz) {
    int best = bin(fromHz);
    for (int k = best + 1, last = bin(toHz); k <= last; k++) {
      if (power[k] > power[best]) {
        best = k;
      }
    }
    return best;
  }

  /** The frequency of the tone that makes a peak. */
  double toneHz(int peak) {
    return (peak + offset(peak)) * binHz;
  }

  /** The power of the tone that makes a peak. */
  double tonePower(int peak) {
    return power[peak] * Math.pow(power[peak + 1] / (double) power[peak - 1], offset(peak) / 4);
  }

  /**
   * By what factor a peak exceeds every bin from a frequency up that its own tone does not fill.
   */
  double lead(int peak, double fromHz) {
    double lobe = 2.5 * work.length / window.length;
    float second = Float.MIN_NORMAL;
    for (int k = bin(fromHz); k < power.length; k++) {
      if (power[k] > second && Math.abs(k - peak) > lobe) {
        second = power[k];
      }
    }
    return power[peak] / (double) second;
  }

  /** All the power from a frequency up. */
  double powerAbove(double fromHz) {
    double sum = 0;
    for (int k = bin(fromHz); k < power.length; k++) {
      sum += power[k];
    }
    // The window's noise bandwidth is 1.5 unpadded bins.
    return sum * window.length / (1.5 * work.length);
  }

  /** The vertex of a parabola through the logarithms of three bins. */
  private double offset(int peak) {
    double left = Math.log(power[peak] / (double) power[peak - 1]);
    double right = Math.log(power[peak] / (double) power[peak + 1]);
    return left > 0 && right > 0 ? (left - right) / (left + right) / 2 : 0;
  }

  private int bin(double hz) {
    return (int) Math.round(hz / binHz);
  }
}
