package org.pmrstack.chip.oracle.meter;

/** A straight line through weighted points, by least squares. */
final class Regression {
  private double weight;
  private double meanX;
  private double meanY;
  private double spread;
  private double covariance;

  void add(double x, double y, double pointWeight) {
    weight += pointWeight;
    double dx = x - meanX;
    meanX += dx * pointWeight / weight;
    meanY += (y - meanY) * pointWeight / weight;
    spread += pointWeight * dx * (x - meanX);
    covariance += pointWeight * dx * (y - meanY);
  }

  /** The weighted sum of the squares of x about its mean. */
  double spread() {
    return spread;
  }

  /** Zero if the points do not settle it. */
  double slope() {
    return spread > 0 ? covariance / spread : 0;
  }

  double at(double x) {
    return meanY + slope() * (x - meanX);
  }
}
