package org.pmrstack.phy.dsp;

/** Finds a peak between samples. */
public final class Parabola {
  private Parabola() {}

  /** Where a parabola through three evenly spaced values peaks, from -1 to 1. */
  public static double vertex(double before, double middle, double after) {
    double curvature = before - 2 * middle + after;
    if (!(curvature < 0)) {
      return Math.signum(after - before);
    }
    return Math.max(-1, Math.min(1, (before - after) / (2 * curvature)));
  }
}
