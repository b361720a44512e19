package org.pmrstack.sim;

/** A measured rate with its 95 % confidence interval. */
public record Rate(double value, double low, double high) {
  private static final double Z = 1.959964;

  /** Wilson's score interval, which stays sound for few events or none. */
  static Rate of(double events, double trials) {
    double value = events / trials;
    double centre = (events + Z * Z / 2) / (trials + Z * Z);
    double margin = Z * Math.sqrt(events * (1 - value) + Z * Z / 4) / (trials + Z * Z);
    return new Rate(value, events == 0 ? 0 : centre - margin, Math.min(1, centre + margin));
  }
}
