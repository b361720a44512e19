package org.pmrstack.phy.demod;

import org.pmrstack.phy.SoftBits;

/**
 * Makes a detector's ratios true. The decoders want only their proportions, and are given them as
 * they are; a user who sums them, or counts on them, needs each bit to be wrong as often as it
 * says.
 *
 * <p>A ratio is scaled, and then cut to a ceiling that stands for clicks and phase slips. Both
 * follow the span's rms error and, where that tells of a fade, the doubt of the bits nearby. The
 * constants are maximum-likelihood fits to made-up calls in white noise and in Rayleigh fading.
 */
enum Calibration {
  DISCRIMINATOR(new Plane(1.79, -1.84, 0), new Plane(6.3, -22.9, 0)),
  SEQUENCE_IQ(new Plane(1.05, 0.97, -1.59), new Plane(11.9, -19.3, -7.3)),
  SEQUENCE_AUDIO(new Plane(1.3, 0.97, -2.1), new Plane(11.2, -19.3, -7.3));

  private static final double TYPICAL_ERROR_RMS = 0.45;
  private static final double MIN_SCALE = 0.2;
  private static final double MIN_CEILING = 3.5;

  /** A bit's doubt falls from 1 at a ratio of 0, to none at this. */
  private static final float SURE_LLR = 4;

  private static final int NEARBY_BITS = 16;

  private final Plane scale;
  private final Plane ceiling;

  private record Plane(double typical, double perErrorRms, double perDoubt) {
    double at(double errorRms, double doubt) {
      return typical + perErrorRms * (errorRms - TYPICAL_ERROR_RMS) + perDoubt * doubt;
    }
  }

  Calibration(Plane scale, Plane ceiling) {
    this.scale = scale;
    this.ceiling = ceiling;
  }

  SoftBits apply(SoftBits bits, double errorRms) {
    float[] llrs = bits.toArray();
    float[] doubtSums = new float[llrs.length + 1];
    for (int i = 0; i < llrs.length; i++) {
      doubtSums[i + 1] = doubtSums[i] + Math.max(0, 1 - Math.abs(llrs[i]) / SURE_LLR);
    }
    for (int i = 0; i < llrs.length; i++) {
      int from = Math.max(0, i - NEARBY_BITS);
      int to = Math.min(llrs.length, i + NEARBY_BITS + 1);
      float others = doubtSums[to] - doubtSums[i + 1] + doubtSums[i] - doubtSums[from];
      double doubt = others / (to - from - 1);
      double scaled = Math.abs(llrs[i]) * Math.max(MIN_SCALE, scale.at(errorRms, doubt));
      double most = Math.max(MIN_CEILING, ceiling.at(errorRms, doubt));
      llrs[i] = Math.copySign((float) Math.min(scaled, most), llrs[i]);
    }
    return SoftBits.of(llrs);
  }
}
