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

  /** Each width needs a filter of its own, so there are few. */
  private static final double WIDTH_STEP_HZ = 500;

  private static final double HZ_PER_RADIAN = Baseband.RATE_HZ / (2 * Math.PI);

  private final Autocorrelation sums;
  private final double maxOffsetHz;
  private double centreHz;
  private double rmsWidthHz;

  CarrierFinder(Baseband baseband, double maxOffsetHz) {
    this.maxOffsetHz = maxOffsetHz;
    sums = new Autocorrelation(baseband);
  }

  /** Looks at the IQ just before a tick. */
  void measure(long toTick) {
    sums.measure(toTick - WINDOW_TICKS, WINDOW_TICKS);
    // A tuner's spike at 0 Hz would pull the estimate to the centre.
    sums.removeSpike();
    double lag1 = sums.lag1();
    boolean found = lag1 > MIN_CORRELATION * sums.power && lag1 > 0;
    centreHz = found ? HZ_PER_RADIAN * Phase.angle(sums.re1, sums.im1) : 0;
    // As for a Gaussian spectrum, whose correlation at lag k is exp(-(k * width)^2 / 2).
    boolean strong = found && lag1 > 0.4 * sums.power;
    double decay = strong ? Math.log(Math.max(1, Math.min(50, lag1 / sums.lag2()))) : 0;
    rmsWidthHz = HZ_PER_RADIAN * Math.sqrt(decay * 2 / 3);
  }

  /** Where else to search at this symbol rate; null if the centre will do. */
  @Nullable FilterBand tuning(FilterBand centre, int symbolRateHz) {
    boolean wide = rmsWidthHz > HARMLESS_WIDTH * symbolRateHz;
    boolean off = Math.abs(centreHz) > HARMLESS_OFFSET * symbolRateHz;
    if (!(wide || off) || Math.abs(centreHz) > maxOffsetHz) {
      return null;
    }
    return new FilterBand(
        centreHz,
        wide ? WIDTH_STEP_HZ * Math.rint(2.4 * rmsWidthHz / WIDTH_STEP_HZ) : centre.cutoffHz());
  }
}
