package org.pmrstack.phy.demod;

/** The sums of a stretch of IQ times its own conjugate, 0, 1 and 2 ticks earlier. */
final class Autocorrelation {
  private final Baseband baseband;

  float power;
  float re1;
  float im1;
  float re2;
  float im2;

  /** What the stretch's mean adds to the power, and to the real part at each lag. */
  private float spike;

  Autocorrelation(Baseband baseband) {
    this.baseband = baseband;
  }

  void measure(long fromTick, int count) {
    float[] re = baseband.real();
    float[] im = baseband.imaginary();
    int from = baseband.indexOf(fromTick);
    float sumRe = 0;
    float sumIm = 0;
    float squares = 0;
    float dot1 = 0;
    float cross1 = 0;
    float dot2 = 0;
    float cross2 = 0;
    for (int n = from; n < from + count; n++) {
      sumRe += re[n];
      sumIm += im[n];
      squares += re[n] * re[n] + im[n] * im[n];
      dot1 += re[n] * re[n - 1] + im[n] * im[n - 1];
      cross1 += im[n] * re[n - 1] - re[n] * im[n - 1];
      dot2 += re[n] * re[n - 2] + im[n] * im[n - 2];
      cross2 += im[n] * re[n - 2] - re[n] * im[n - 2];
    }
    spike = (sumRe * sumRe + sumIm * sumIm) / count;
    power = squares;
    re1 = dot1;
    im1 = cross1;
    re2 = dot2;
    im2 = cross2;
  }

  /** Takes a line at 0 Hz out of the last sums. */
  void removeSpike() {
    power -= spike;
    re1 -= spike;
    re2 -= spike;
  }

  double lag1() {
    return Math.sqrt((double) re1 * re1 + (double) im1 * im1);
  }

  double lag2() {
    return Math.sqrt((double) re2 * re2 + (double) im2 * im2);
  }
}
