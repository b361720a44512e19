package org.pmrstack.phy.survey;

/** Running statistics of sample values, taken in pairs as IQ is. */
final class SampleStatistics {
  private float least = Float.POSITIVE_INFINITY;
  private float most = Float.NEGATIVE_INFINITY;
  private long atLeast;
  private long atMost;
  private long pairs;
  private double sumI;
  private double sumQ;
  private double squaresI;
  private double squaresQ;
  private double products;
  private long stepsWithinPairs;
  private long stepsBetweenPairs;

  void add(float[] values) {
    for (float value : values) {
      if (value <= least) {
        atLeast = value < least ? 1 : atLeast + 1;
        least = value;
      }
      if (value >= most) {
        atMost = value > most ? 1 : atMost + 1;
        most = value;
      }
    }
    for (int n = 0; n + 1 < values.length; n += 2, pairs++) {
      double i = values[n];
      double q = values[n + 1];
      sumI += i;
      sumQ += q;
      squaresI += i * i;
      squaresQ += q * q;
      products += i * q;
      stepsWithinPairs += i != q ? 1 : 0;
      stepsBetweenPairs += n > 0 && values[n - 1] != i ? 1 : 0;
    }
  }

  /** Allows for the last bit of 16-bit dither. */
  boolean isConstant() {
    return least == most || (most - least <= 2f / 32_768 && shareAtPeak() > 0.05);
  }

  /** The share of values that are the least or the greatest. */
  double shareAtPeak() {
    return (atLeast + atMost) / (2.0 * pairs);
  }

  /** Whether the value changes only at every second step. */
  boolean isEachTwice() {
    return 20 * stepsWithinPairs < stepsBetweenPairs;
  }

  /** Whether the pairs lie near a line. True IQ fills a circle. */
  boolean isOneSignal() {
    double varianceI = squaresI - sumI * sumI / pairs;
    double varianceQ = squaresQ - sumQ * sumQ / pairs;
    double covariance = products - sumI * sumQ / pairs;
    return Math.hypot(varianceI - varianceQ, 2 * covariance) > 0.7 * (varianceI + varianceQ);
  }
}
