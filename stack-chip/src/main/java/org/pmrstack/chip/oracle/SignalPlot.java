package org.pmrstack.chip.oracle;

import java.util.List;

/**
 * The figures behind a measurement, for drawing.
 *
 * @param dots whether the points stand alone, or else make lines
 * @param limits lines that the points should keep to, or keep within
 */
public record SignalPlot(
    String title,
    String xLabel,
    String yLabel,
    boolean dots,
    List<List<Point>> series,
    List<List<Point>> limits) {
  /** In the units that the labels name. */
  public record Point(double x, double y) {}

  /** Copies the lists. */
  public SignalPlot {
    series = series.stream().map(List::copyOf).toList();
    limits = limits.stream().map(List::copyOf).toList();
  }
}
