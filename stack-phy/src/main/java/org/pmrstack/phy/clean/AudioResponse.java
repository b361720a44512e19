package org.pmrstack.phy.clean;

import java.util.OptionalDouble;
import org.pmrstack.phy.Impairment;

/**
 * What a receiver's audio stages do to the low end of the spectrum: a high-pass filter and
 * de-emphasis. Analogue filters are of minimum phase, so their gain alone tells how to undo them.
 * The FIR filters of SDR programs are steeper, and turn no phase at all.
 *
 * @param order of the high-pass filter; 0 for none
 * @param cutoffHz of the high-pass filter
 * @param damping of its poles, against a Butterworth filter's
 * @param poleHz of the de-emphasis; infinite for none
 * @param floor the power of the noise that came after the filters, against the signal's before them
 * @param linearPhase whether the high-pass filter delays all frequencies alike
 */
public record AudioResponse(
    int order, double cutoffHz, double damping, double poleHz, double floor, boolean linearPhase) {
  public static final AudioResponse FLAT =
      new AudioResponse(0, 1, 1, Double.POSITIVE_INFINITY, 0, false);

  static final int MAX_ORDER = 8;

  /** Above the widest signal, undoing de-emphasis would only raise noise. */
  private static final double ROLL_OFF_FROM_HZ = 5000;

  private static final double ROLL_OFF_TO_HZ = 8000;

  /** Twice the damping ratio of each pair of poles of a Butterworth filter of each order. */
  private static final double[][] PAIRS = new double[MAX_ORDER + 1][];

  static {
    for (int order = 0; order <= MAX_ORDER; order++) {
      PAIRS[order] = new double[order / 2];
      for (int pair = 0; pair < order / 2; pair++) {
        PAIRS[order][pair] = 2 * Math.sin(Math.PI * (2 * pair + 1) / (2 * order));
      }
    }
  }

  /** The power that a signal of power 1 arrives with, noise included. */
  double power(double hz) {
    double x = hz / poleHz;
    return highPassPower(hz) / (1 + x * x) + floor;
  }

  AudioResponse withFloorTimes(double times) {
    return new AudioResponse(order, cutoffHz, damping, poleHz, floor * times, linearPhase);
  }

  /** The gain, faded out above the band that is worth restoring. */
  double restoredGain(double hz) {
    double fade = (ROLL_OFF_TO_HZ - hz) / (ROLL_OFF_TO_HZ - ROLL_OFF_FROM_HZ);
    double rollOff = Math.sin(Math.PI / 2 * Math.max(0, Math.min(1, fade)));
    return Math.sqrt(Math.max(0, power(hz) - floor)) * rollOff * rollOff;
  }

  /** The phase in radians. */
  double phase(double hz) {
    return (linearPhase ? 0 : highPassPhase(hz)) - Math.atan(hz / poleHz);
  }

  /** This response as it is reported. */
  public Impairment.AudioFilter asImpairment() {
    double halfPowerHz = 3 * cutoffHz;
    while (order > 0 && highPassPower(halfPowerHz) > 0.5) {
      halfPowerHz *= 0.98;
    }
    return new Impairment.AudioFilter(
        order > 0 ? OptionalDouble.of(halfPowerHz) : OptionalDouble.empty(),
        Double.isFinite(poleHz)
            ? OptionalDouble.of(1 / (2 * Math.PI * poleHz))
            : OptionalDouble.empty());
  }

  private double highPassPower(double hz) {
    double x = hz / cutoffHz;
    double square = x * x;
    double power = order % 2 == 1 ? square / (1 + square) : 1;
    for (double pair : PAIRS[order]) {
      double loss = pair * damping * x;
      power *= square * square / ((1 - square) * (1 - square) + loss * loss);
    }
    return power;
  }

  private double highPassPhase(double hz) {
    double x = hz / cutoffHz;
    double phase = order * Math.PI / 2 - (order % 2 == 1 ? Math.atan(x) : 0);
    for (double pair : PAIRS[order]) {
      phase -= Math.atan2(pair * damping * x, 1 - x * x);
    }
    return phase;
  }
}
