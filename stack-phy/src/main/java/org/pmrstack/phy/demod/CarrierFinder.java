package org.pmrstack.phy.demod;

import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.dsp.Phase;

/**
 * Finds a signal that the centre channel filter would cut into. White noise adds nothing to the
 * IQ's autocorrelation beyond lag 0, so lag 1 gives a signal's mean frequency and lag 2 its width.
 */
final class CarrierFinder {
  /** 15 ms: short enough to settle between the start of a DMR burst and its sync word. */
  private static final int WINDOW_TICKS = 360;

  /** Noise alone stays below this correlation at lag 1. */
  private static final double MIN_CORRELATION = 0.17;

  /** The centre filter copes with this offset, and with this rms width, in symbol rates. */
  private static final double HARMLESS_OFFSET = 0.14;

  private static final double HARMLESS_WIDTH = 0.56;
  private static final double HZ_PER_RADIAN = Baseband.RATE_HZ / (2 * Math.PI);

  private final Baseband baseband;
  private final double maxOffsetHz;
  private double centreHz;
  private double rmsWidthHz;

  CarrierFinder(Baseband baseband, double maxOffsetHz) {
    this.maxOffsetHz = maxOffsetHz;
    this.baseband = baseband;
  }

  /** Looks at the IQ just before a tick. */
  void measure(long toTick) {
    float[] re = baseband.real();
    float[] im = baseband.imaginary();
    int to = baseband.indexOf(toTick);
    float sumRe = 0;
    float sumIm = 0;
    float power = 0;
    float re1 = 0;
    float im1 = 0;
    float re2 = 0;
    float im2 = 0;
    for (int n = to - WINDOW_TICKS; n < to; n++) {
      sumRe += re[n];
      sumIm += im[n];
      power += re[n] * re[n] + im[n] * im[n];
      re1 += re[n] * re[n - 1] + im[n] * im[n - 1];
      im1 += im[n] * re[n - 1] - re[n] * im[n - 1];
      re2 += re[n] * re[n - 2] + im[n] * im[n - 2];
      im2 += im[n] * re[n - 2] - re[n] * im[n - 2];
    }
    // A tuner's spike at 0 Hz would pull the estimate to the centre.
    float spike = (sumRe * sumRe + sumIm * sumIm) / WINDOW_TICKS;
    double lag1 = size(re1 - spike, im1);
    double lag2 = size(re2 - spike, im2);
    boolean found = lag1 > MIN_CORRELATION * (power - spike) && lag1 > 0;
    centreHz = found ? HZ_PER_RADIAN * Phase.angle(re1 - spike, im1) : 0;
    // As for a Gaussian spectrum, whose correlation at lag k is exp(-(k * width)^2 / 2).
    boolean strong = found && lag1 > 0.4 * (power - spike);
    double decay = strong ? Math.log(Math.max(1, Math.min(50, lag1 / lag2))) : 0;
    rmsWidthHz = HZ_PER_RADIAN * Math.sqrt(decay * 2 / 3);
  }

  /** Where else to search at this symbol rate; null if the centre will do. */
  @Nullable Tuning tuning(Tuning centre, int symbolRateHz) {
    boolean wide = rmsWidthHz > HARMLESS_WIDTH * symbolRateHz;
    boolean off = Math.abs(centreHz) > HARMLESS_OFFSET * symbolRateHz;
    if (!(wide || off) || Math.abs(centreHz) > maxOffsetHz) {
      return null;
    }
    return new Tuning(centreHz, wide ? 2.4 * rmsWidthHz : centre.cutoffHz());
  }

  private static double size(double re, double im) {
    return Math.sqrt(re * re + im * im);
  }
}
