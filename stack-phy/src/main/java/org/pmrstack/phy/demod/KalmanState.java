package org.pmrstack.phy.demod;

/** A value and how sure it is: the state of a one-dimensional Kalman filter. */
record KalmanState(double value, double variance) {
  static KalmanState within(double value, double standardDeviation) {
    return new KalmanState(value, standardDeviation * standardDeviation);
  }

  /** The value has moved by a known amount, and may have wandered as well. */
  KalmanState moved(double change, double wanderVariance) {
    return new KalmanState(value + change, variance + wanderVariance);
  }

  /** This estimate with an independent one taken into account. */
  KalmanState and(KalmanState other) {
    double share = variance / (variance + other.variance);
    if (!(share > 0) || !Double.isFinite(other.value)) {
      return this;
    }
    return new KalmanState(value + share * (other.value - value), variance * (1 - share));
  }
}
