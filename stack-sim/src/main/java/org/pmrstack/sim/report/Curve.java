package org.pmrstack.sim.report;

import java.util.Comparator;
import java.util.List;

/**
 * One line of a {@link Diagram}. Curves with the same label, number and style share a legend entry.
 *
 * @param number picks its colour and its marker
 */
public record Curve(String label, int number, Style style, List<Dot> dots) {
  /** What a curve shows. Only what was measured has markers and intervals. */
  public enum Style {
    MEASURED,
    /** Theory, or an upper bound. */
    DASHED,
    /** A lower bound. */
    DOTTED
  }

  /** A value with its confidence interval. */
  public record Dot(double x, double y, double low, double high) {}

  /** Puts the dots in order. */
  public Curve {
    dots = dots.stream().sorted(Comparator.comparingDouble(Dot::x)).toList();
  }
}
