package org.pmrstack.phy.clean;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jtransforms.fft.DoubleFFT_1D;

/** Turns a spectrum into a real signal at 24 kHz, from its values 3 Hz apart. */
final class FineTransform {
  private static final int SIZE = 8192;

  /** The fine grid is taken as interleaved coarse ones, since larger transforms start threads. */
  private static final int COARSE_SIZE = 1024;

  private FineTransform() {}

  /** So many samples from a time on, for this size and this phase in radians at each Hz. */
  static double[] inverse(
      DoubleUnaryOperator size, DoubleUnaryOperator phase, int firstSample, int count) {
    double[] samples = new double[count];
    double[] coarse = new double[2 * COARSE_SIZE];
    DoubleFFT_1D fft = new DoubleFFT_1D(COARSE_SIZE);
    for (int first = 0; first < SIZE / COARSE_SIZE; first++) {
      Arrays.fill(coarse, 0);
      // The values lie between the grid's lines, so that each has its mirror image below 0 Hz.
      double lowest = first + 0.5;
      for (int i = 0; i < COARSE_SIZE / 2; i++) {
        double hz = (lowest / SIZE + (double) i / COARSE_SIZE) * CarrierCanceller.RATE_HZ;
        double value = 2 * size.applyAsDouble(hz) / SIZE;
        double radians = phase.applyAsDouble(hz);
        coarse[2 * i] = value * Math.cos(radians);
        coarse[2 * i + 1] = value * Math.sin(radians);
      }
      fft.complexInverse(coarse, false);
      for (int n = 0; n < count; n++) {
        int at = 2 * ((firstSample + n) & (COARSE_SIZE - 1));
        double turn = 2 * Math.PI * lowest * (firstSample + n) / SIZE;
        samples[n] += coarse[at] * Math.cos(turn) - coarse[at + 1] * Math.sin(turn);
      }
    }
    return samples;
  }
}
