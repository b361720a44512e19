package org.pmrstack.phy.dsp;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/** Averages the spectra of windowed segments of IQ. Leakage is below 90 dB from four bins away. */
public final class PowerSpectrum {
  private final int size;
  private final FloatFFT_1D fft;
  private final float[] window;
  private final float[] segment;

  /** Makes an analyser of so many bins, an even number up to 1,024. */
  public PowerSpectrum(int size) {
    this.size = size;
    fft = new FloatFFT_1D(size);
    Kernel flat = t -> 1;
    window = flat.windowed(size / 2.0, 12).sample(0.5 - size / 2.0, size);
    segment = new float[2 * size];
  }

  /**
   * Fills in the mean power of each bin, from the lowest frequency up. A tone of amplitude 1 gives
   * 1.
   *
   * @param samples at least as many as there are bins
   * @param stride the samples from one segment to the next
   */
  public void measure(float[] iq, int firstSample, int samples, int stride, float[] power) {
    Arrays.fill(power, 0, size, 0);
    int segments = (samples - size) / stride + 1;
    float share = 1f / segments;
    for (int s = 0; s < segments; s++) {
      int from = 2 * (firstSample + s * stride);
      for (int i = 0; i < size; i++) {
        segment[2 * i] = iq[from + 2 * i] * window[i];
        segment[2 * i + 1] = iq[from + 2 * i + 1] * window[i];
      }
      fft.complexForward(segment);
      for (int i = 0; i < size; i++) {
        int bin = 2 * (i < size / 2 ? i + size / 2 : i - size / 2);
        power[i] += share * (segment[bin] * segment[bin] + segment[bin + 1] * segment[bin + 1]);
      }
    }
  }
}
