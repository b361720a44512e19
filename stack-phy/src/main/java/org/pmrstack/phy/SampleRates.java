package org.pmrstack.phy;

/** The sample rates that modulators and receivers take. */
public final class SampleRates {
  /** Just enough for the 2,880 Hz that a signal of 4,800 symbols a second reaches. */
  public static final double MIN_HZ = 6_000;

  public static final double MAX_HZ = 100_000_000;

  private SampleRates() {}

  /** Returns the rate if it is within the limits. */
  public static double check(double rateHz) {
    if (!(rateHz >= MIN_HZ && rateHz <= MAX_HZ)) {
      throw new IllegalArgumentException(
          "the sample rate must be 6000 to 100000000 Hz, not " + rateHz);
    }
    return rateHz;
  }
}
