package org.pmrstack.chip.oracle.meter;

import java.util.Optional;
import org.pmrstack.chip.oracle.Measurement;

/** Ratios of power. */
final class Decibels {
  /** Stands for no power at all, as in the silence of a file that a program made. */
  private static final double LEAST = 1e-12;

  private Decibels() {}

  static double of(double power) {
    return 10 * Math.log10(Math.max(LEAST, power));
  }

  static double toPower(double db) {
    return Math.pow(10, db / 10);
  }

  /** A power against the carrier's, of which at least {@code own} is the transmitter's. */
  static Measurement upTo(String name, double power, double own, Measurement.Limit limit) {
    return new Measurement(name, of(power), "dB", of(power) - of(own), Optional.of(limit));
  }
}
