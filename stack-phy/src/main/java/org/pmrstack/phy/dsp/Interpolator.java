package org.pmrstack.phy.dsp;

/** A polyphase filter: gives a filtered signal's value at any time between its samples. */
public final class Interpolator {
  /** A timing error that costs nothing. */
  private static final double MAX_SLIP_PERIODS = 0.01;

  private final Convolver convolver = new Convolver();
  private final float[] run = new float[FilterLoops.MAX_RUN];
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
   * a few thousandths of a whole number: values a period apart then share a filter for a while.
   * Unlike the other methods, this one is for one thread at a time.
   */
  public void sample(
      float[] samples, double firstTime, double period, int perPeriod, float[] out, int count) {
    int stride = (int) (period + 0.5);
    double slip = period - stride;
    int longest = (int) Math.min(run.length, 1 + 2 * MAX_SLIP_PERIODS * period / Math.abs(slip));
    for (int first = 0; first < perPeriod; first++) {
      int left = (count - first + perPeriod - 1) / perPeriod;
      for (int n = first, runs = (left + longest - 1) / longest; runs > 0; runs--) {
        int length = left / runs;
        double time =
            firstTime + n * period / perPeriod + slip * (length - 1) / 2 + 0.5 / phases.length;
        int whole = (int) time;
        Fir phase = phases[(int) ((time - whole) * phases.length)];
        convolver.apply(phase, samples, whole + 1 - reach, stride, run, 0, length);
        for (int i = 0; i < length; i++, n += perPeriod) {
          out[n] = run[i];
        }
        left -= length;
      }
    }
  }

  /** The value at the last tabulated step before {@code whole + fraction}. */
  float at(float[] samples, int whole, double fraction) {
    return phases[(int) (fraction * phases.length)].at(samples, whole + 1 - reach);
  }
}
