package org.pmrstack.sim;

import java.util.Map;

/** Error rates that follow from formulas. Ratios are in dB. */
public final class Theory {
  private Theory() {}

  /** The bit error rate of BPSK with no code. */
  public static double uncodedBpsk(double ebn0Db) {
    return tail(Math.sqrt(2 * ratio(ebn0Db)));
  }

  /** The bit error rate of Gray-mapped 4-PAM with no code. */
  public static double uncodedPam4(double ebn0Db) {
    double x = Math.sqrt(0.8 * ratio(ebn0Db));
    return 0.75 * tail(x) + 0.5 * tail(3 * x) - 0.25 * tail(5 * x);
  }

  /**
   * The union bound on the frame error rate of maximum-likelihood soft decoding on BPSK. With only
   * the lightest words it is an estimate, good at low error rates.
   */
  public static double unionBound(LinearCode.Weights weights, double esn0Db) {
    double sum = 0;
    for (Map.Entry<Integer, Long> words : weights.counts().entrySet()) {
      sum += words.getValue() * tail(Math.sqrt(2 * words.getKey() * ratio(esn0Db)));
    }
    return Math.min(1, sum);
  }

  /** The Gaussian tail Q(x) for x of 0 or more, by Craig's integral. */
  static double tail(double x) {
    int steps = 1000;
    double sum = 0;
    for (int i = 0; i < steps; i++) {
      double sine = Math.sin(Math.PI / 2 * (i + 0.5) / steps);
      sum += Math.exp(-x * x / (2 * sine * sine));
    }
    return sum / (2 * steps);
  }

  private static double ratio(double db) {
    return Math.pow(10, db / 10);
  }
}
