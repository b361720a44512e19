package org.pmrstack.sim;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** Error rates that follow from formulas. Ratios are in dB. */
public final class Theory {
  private Theory() {}

  /** The bit error rate of BPSK with no code. */
  public static double uncodedBpsk(double ebn0Db) {
    return tail(Math.sqrt(2 * ratio(ebn0Db)));
  }

  /** The bit error rate of Gray-mapped 4-PAM with no code. */
  public static double uncodedPam4(double ebn0Db) {
    return pam4(Theory::tail, ebn0Db);
  }

  /** The same for BPSK in flat fading with Rice's factor K, which is 0 for Rayleigh fading. */
  public static double fadedBpsk(double ebn0Db, double riceFactor) {
    return fadedTail(Math.sqrt(2 * ratio(ebn0Db)), riceFactor);
  }

  /** The same for 4-PAM. */
  public static double fadedPam4(double ebn0Db, double riceFactor) {
    return pam4(x -> fadedTail(x, riceFactor), ebn0Db);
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

  /** The union bound for hard decisions, with each tie counted as an error. */
  static double hardUnionBound(LinearCode.Weights weights, double esn0Db) {
    double wrong = uncodedBpsk(esn0Db);
    double sum = 0;
    for (Map.Entry<Integer, Long> words : weights.counts().entrySet()) {
      int weight = words.getKey();
      double ways = 1;
      for (int errors = weight; 2 * errors >= weight && errors > 0; errors--) {
        sum +=
            words.getValue()
                * ways
                * Math.pow(wrong, errors)
                * Math.pow(1 - wrong, weight - errors);
        ways *= errors / (weight - errors + 1.0);
      }
    }
    return Math.min(1, sum);
  }

  /** The Gaussian tail Q(x) for x of 0 or more. */
  static double tail(double x) {
    return craig(x, s -> Math.exp(-s));
  }

  /** The mean of Q(x h) over the gain h, from the moment-generating function of its square. */
  private static double fadedTail(double x, double k) {
    return craig(x, s -> (1 + k) / (1 + k + s) * Math.exp(-k * s / (1 + k + s)));
  }

  /** Craig's integral, over a right angle, of a function of x² / 2 sin². */
  private static double craig(double x, DoubleUnaryOperator integrand) {
    int steps = 1000;
    double sum = 0;
    for (int i = 0; i < steps; i++) {
      double sine = Math.sin(Math.PI / 2 * (i + 0.5) / steps);
      sum += integrand.applyAsDouble(x * x / (2 * sine * sine));
    }
    return sum / (2 * steps);
  }

  private static double pam4(DoubleUnaryOperator tail, double ebn0Db) {
    double x = Math.sqrt(0.8 * ratio(ebn0Db));
    return 0.75 * tail.applyAsDouble(x)
        + 0.5 * tail.applyAsDouble(3 * x)
        - 0.25 * tail.applyAsDouble(5 * x);
  }

  private static double ratio(double db) {
    return Math.pow(10, db / 10);
  }
}
