package org.pmrstack.phy.demod;

/**
 * Measures IQ by its power about the centre. A flat spectrum, in which neighbouring samples do not
 * correlate, is empty at any level, with or without a spike at 0 Hz.
 */
final class IqNoiseMeter implements NoiseMeter {
  /**
   * White noise gives up to 0.05, from the resampler's edge, and scatters by 0.03. The narrowest
   * signal adds 0.14 at an Eb/N0 of -1 dB.
   */
  private static final double MAX_FLAT_CORRELATION = 0.135;

  /** Noise behind a 12.5 kHz channel filter gives 0.6, and a strong signal 0.9 or more. */
  private static final double MAX_NOISE_CORRELATION = 0.75;

  /** Lag 2 against lag 1. A signal in white noise keeps over a half, however weak it is. */
  private static final double MAX_NOISE_DECAY = 0.4;

  private static final double PLAIN_CORRELATION = 0.85;

  private final Autocorrelation sums;

  IqNoiseMeter(Baseband baseband) {
    sums = new Autocorrelation(baseband);
  }

  /** The narrowest signal adds half at an Eb/N0 of 0.5 dB. */
  @Override
  public double maxRatio() {
    return 1.2;
  }

  @Override
  public boolean risesWithCarrier() {
    return true;
  }

  @Override
  public double measure(long fromTick, long toTick) {
    sums.measure((fromTick + toTick) / 2, GLANCE_TICKS);
    if (sums.lag1() > PLAIN_CORRELATION * sums.power) {
      return NOT_NOISE;
    }
    sums.measure(fromTick, (int) (toTick - fromTick));
    sums.removeSpike();
    // A neighbouring channel could cancel a signal's correlation at one lag, but not at two.
    if (Math.max(sums.lag1(), sums.lag2()) <= MAX_FLAT_CORRELATION * sums.power) {
      return EMPTY;
    }
    // Power far off centre is a neighbour's, which would hide a weak signal's.
    boolean centred = sums.re1 > Math.abs(sums.im1);
    boolean wide = sums.lag2() < MAX_NOISE_DECAY * sums.lag1();
    return centred && wide && sums.lag1() < MAX_NOISE_CORRELATION * sums.power
        ? (sums.power + sums.re1) / (toTick - fromTick)
        : NOT_NOISE;
  }
}
