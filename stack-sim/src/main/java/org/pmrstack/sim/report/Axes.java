package org.pmrstack.sim.report;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The scales and the grid of one panel: logarithmic for error rates, or else 0 to 100 %. */
final class Axes {
  static final int HEIGHT = 400;

  private static final int GRID = 0xC8C8C8;
  private static final int FINE_GRID = 0xEEEEEE;
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  private final double left;
  private final double top;
  private final double width;
  private final boolean logarithmic;
  private final BigDecimal step;
  private final double fromX;
  private final double toX;
  private final int lowDecade;
  private final int highDecade;

  /** Scales that fit what was measured. Bounds and theory may run off them. */
  Axes(double left, double top, double width, boolean logarithmic, List<Curve.Dot> measured) {
    this.left = left;
    this.top = top;
    this.width = width;
    this.logarithmic = logarithmic;
    DoubleSummaryStatistics xs = measured.stream().mapToDouble(Curve.Dot::x).summaryStatistics();
    double span = xs.getMax() > xs.getMin() ? xs.getMax() - xs.getMin() : 4;
    step = roundStep(span / 9);
    fromX = xs.getMin() - (xs.getMax() > xs.getMin() ? span / 25 : 1);
    toX = xs.getMax() + xs.getMin() - fromX;
    DoubleSummaryStatistics ys = measured.stream().mapToDouble(Curve.Dot::y).summaryStatistics();
    highDecade = (int) Math.min(0, Math.ceil(Math.log10(1.3 * ys.getMax())));
    lowDecade = (int) Math.min(highDecade - 1, Math.floor(Math.log10(0.8 * ys.getMin())));
  }

  double pixelX(double value) {
    return left + width * (value - fromX) / (toX - fromX);
  }

  double pixelY(double value) {
    double share = logarithmic ? (Math.log10(value) - lowDecade) / (highDecade - lowDecade) : value;
    return top + HEIGHT * (1 - share);
  }

  /** The nearest height that is inside the panel. */
  double inside(double pixelY) {
    return Math.max(top, Math.min(top + HEIGHT, pixelY));
  }

  void draw(Surface surface, String heading, String labelX) {
    if (logarithmic) {
      for (int decade = lowDecade; decade <= highDecade; decade++) {
        for (int times = 2; times < 10 && decade < highDecade; times++) {
          rule(surface, times * Math.pow(10, decade), FINE_GRID, "");
        }
        rule(surface, Math.pow(10, decade), GRID, power(decade));
      }
    } else {
      for (int percent = 0; percent <= 100; percent += 10) {
        rule(surface, percent / 100.0, GRID, percent + " %");
      }
    }
    double bottom = top + HEIGHT;
    for (long n = (long) Math.ceil(fromX / step.doubleValue()); n * step.doubleValue() < toX; n++) {
      BigDecimal tick = step.multiply(BigDecimal.valueOf(n));
      double x = pixelX(tick.doubleValue());
      surface.line(new double[] {x, x}, new double[] {top, bottom}, GRID, 0.8, 0);
      surface.text(tick.stripTrailingZeros().toPlainString(), x, bottom + 19, 0.5);
    }
    double right = left + width;
    double[] cornersX = {left, right, right, left, left};
    surface.line(cornersX, new double[] {top, top, bottom, bottom, top}, 0, 1, 0);
    surface.text(heading, left + width / 2, top - 10, 0.5);
    surface.text(labelX, left + width / 2, bottom + 41, 0.5);
  }

  private void rule(Surface surface, double value, int colour, String label) {
    double y = pixelY(value);
    surface.line(new double[] {left, left + width}, new double[] {y, y}, colour, 0.8, 0);
    if (!label.isEmpty()) {
      surface.text(label, left - 7, y + 5, 1);
    }
  }

  private static String power(int decade) {
    StringBuilder text = new StringBuilder(decade == 0 ? "1" : "10⁻");
    if (decade != 0) {
      Integer.toString(-decade).chars().forEach(c -> text.append(SUPERSCRIPTS.charAt(c - '0')));
    }
    return text.toString();
  }

  /** 1, 2 or 5 times a power of ten. */
  private static BigDecimal roundStep(double least) {
    int exponent = (int) Math.floor(Math.log10(least));
    double mantissa = least / Math.pow(10, exponent);
    return BigDecimal.valueOf(
        mantissa <= 1 ? 1 : mantissa <= 2 ? 2 : mantissa <= 5 ? 5 : 10, -exponent);
  }
}
