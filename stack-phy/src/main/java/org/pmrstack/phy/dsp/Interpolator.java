package org.pmrstack.phy.dsp;

/** A polyphase filter: gives a filtered signal's value at any time between its samples. */
public final class Interpolator {
  private final Fir[] phases;
  private final int reach;

  /**
   * Tabulates a kernel.
   *
   * @param reach the samples needed on either side of a time
   * @param phaseCount the steps into which a sample time is cut
   */
  public Interpolator(Kernel kernel, int reach, int phaseCount) {
    this.reach = reach;
    phases = new Fir[phaseCount];
    for (int p = 0; p < phaseCount; p++) {
      phases[p] = new Fir(kernel.sample(1 - reach - (double) p / phaseCount, 2 * reach));
    }
  }

  /** The samples needed on either side of a time. Rounding can take one more after it. */
  public int reach() {
    return reach;
  }

  /** The value at a time, counted in samples from the start of the array. */
  public float at(float[] samples, double time) {
    double rounded = time + 0.5 / phases.length;
    int whole = (int) rounded;
    return at(samples, whole, rounded - whole);
  }

  /**
   * Fills an array with values that lie {@code period / perPeriod} apart. The period must be within
   * a few thousandths of a whole number: values a period apart are then filtered four at a time.
   */
  public void sample(
      float[] samples, double firstTime, double period, int perPeriod, float[] out, int count) {
    int stride = (int) (period + 0.5);
    double step = period / perPeriod;
    double start = firstTime + 1.5 * (period - stride) + 0.5 / phases.length;
    int n = 0;
    for (; n + 4 * perPeriod <= count; n += 4 * perPeriod) {
      for (int i = n; i < n + perPeriod; i++) {
        double time = start + i * step;
        int whole = (int) time;
        phases[(int) ((time - whole) * phases.length)].applyFour(
            samples, whole + 1 - reach, stride, out, i, perPeriod);
      }
    }
    for (; n < count; n++) {
      out[n] = at(samples, firstTime + n * step);
    }
  }

  /** The value at the last tabulated step before {@code whole + fraction}. */
  float at(float[] samples, int whole, double fraction) {
    return phases[(int) (fraction * phases.length)].at(samples, whole + 1 - reach);
  }
}
