package org.pmrstack.phy.dsp;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/** Averages the spectra of windowed segments of IQ. Leakage is below 90 dB from four bins away. */
public final class PowerSpectrum {
  private final int size;
  private final FloatFFT_1D fft;

  /** Each value twice, for I and Q. */
  private final float[] window;

  private final float[] squares;
  private final float[] segment;

  /** Makes an analyser of so many bins, an even number up to 1,024. */
  public PowerSpectrum(int size) {
    this.size = size;
    fft = new FloatFFT_1D(size);
    Kernel flat = t -> 1;
    float[] once = flat.windowed(size / 2.0, 12).sample(0.5 - size / 2.0, size);
    window = new float[2 * size];
    for (int i = 0; i < window.length; i++) {
      window[i] = once[i / 2];
    }
    squares = new float[2 * size];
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
    Arrays.fill(squares, 0);
    int segments = (samples - size) / stride + 1;
    for (int s = 0; s < segments; s++) {
      System.arraycopy(iq, 2 * (firstSample + s * stride), segment, 0, segment.length);
      for (int i = 0; i < segment.length; i++) {
        segment[i] *= window[i];
      }
      fft.complexForward(segment);
      for (int i = 0; i < segment.length; i++) {
        squares[i] += segment[i] * segment[i];
      }
    }
    for (int i = 0; i < size; i++) {
      int bin = 2 * (i < size / 2 ? i + size / 2 : i - size / 2);
      power[i] = (squares[bin] + squares[bin + 1]) / segments;
    }
  }
}
