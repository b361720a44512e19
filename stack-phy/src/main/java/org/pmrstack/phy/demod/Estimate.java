package org.pmrstack.phy.demod;

/** A value and how sure it is: the state of a one-dimensional Kalman filter. */
record Estimate(double value, double variance) {
  static Estimate within(double value, double standardDeviation) {
    return new Estimate(value, standardDeviation * standardDeviation);
  }

  /** The value has moved by a known amount, and may have wandered as well. */
  Estimate moved(double change, double wanderVariance) {
    return new Estimate(value + change, variance + wanderVariance);
  }

  /** This estimate with an independent one taken into account. */
  Estimate and(Estimate other) {
    double share = variance / (variance + other.variance);
    if (!(share > 0) || !Double.isFinite(other.value)) {
      return this;
    }
    return new Estimate(value + share * (other.value - value), variance * (1 - share));
  }
}
