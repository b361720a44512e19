package org.pmrstack.cli.inspect;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.stream.IntStream;

/** An inline SVG with two axes, on which marks are placed by their values. */
public final class Chart {
  private static final int LEFT = 64;
  private static final int RIGHT = 16;
  private static final int TOP = 8;
  private static final int BOTTOM = 40;

  private final int width;
  private final int height;
  private final Axis x;
  private final Axis y;
  private final StringBuilder marks = new StringBuilder();

  /** A range of values. An axis without a label gets no ticks. */
  public record Axis(String label, double from, double to) {
    double share(double value) {
      return Math.max(0, Math.min(1, (value - from) / (to - from)));
    }
  }

  public Chart(int width, int height, Axis x, Axis y) {
    this.width = width;
    this.height = height;
    this.x = x;
    this.y = y;
  }

  /** Fills the plot with a picture. */
  void image(String dataUri) {
    add(
        "<image preserveAspectRatio='none' x='%d' y='%d' width='%d' height='%d' href='%s'/>",
        LEFT, TOP, width - LEFT - RIGHT, height - TOP - BOTTOM, dataUri);
  }

  /** A line through values that lie a step apart. */
  void line(double firstX, double stepX, float[] values, String style) {
    double[] xs = IntStream.range(0, values.length).mapToDouble(i -> firstX + i * stepX).toArray();
    line(xs, IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray(), style);
  }

  /** A line through these points. */
  public void line(double[] xs, double[] ys, String style) {
    marks.append("<polyline class='").append(style).append("' points='");
    for (int i = 0; i < xs.length; i++) {
      add("%.1f,%.1f ", left(xs[i]), top(ys[i]));
    }
    marks.append("'/>");
  }

  public void dot(double atX, double atY, String style) {
    add("<circle class='%s' cx='%.1f' cy='%.1f' r='1.6'/>", style, left(atX), top(atY));
  }

  /** A rectangle, with text that shows when it is pointed at. */
  void bar(double fromX, double toX, double fromY, double toY, String style, String hint) {
    add(
        "<rect class='%s' x='%.1f' y='%.1f' width='%.1f' height='%.1f'><title>%s</title></rect>",
        style,
        left(fromX),
        top(toY),
        Math.max(1.5, left(toX) - left(fromX)),
        top(fromY) - top(toY),
        Page.escape(hint));
  }

  /** Text to the left of the plot. */
  void rowLabel(double atY, String text) {
    add(
        "<text x='%d' y='%.1f' text-anchor='end'>%s</text>",
        LEFT - 6, top(atY) + 4, Page.escape(text));
  }

  public String svg() {
    add(
        "<rect class='frame' x='%d' y='%d' width='%d' height='%d'/>",
        LEFT, TOP, width - LEFT - RIGHT, height - TOP - BOTTOM);
    for (BigDecimal tick : ticks(x, width / 110)) {
      add(
          "<text x='%.1f' y='%d' text-anchor='middle'>%s</text>",
          left(tick.doubleValue()), height - BOTTOM + 16, tick.toPlainString());
    }
    for (BigDecimal tick : ticks(y, height / 45)) {
      rowLabel(tick.doubleValue(), tick.toPlainString());
    }
    add(
        "<text x='%d' y='%d' text-anchor='middle'>%s</text>",
        (width + LEFT) / 2, height - 4, x.label);
    add(
        "<text transform='translate(12 %d) rotate(-90)' text-anchor='middle'>%s</text>",
        (height - BOTTOM) / 2 + TOP, y.label);
    return "<svg role='img' viewBox='0 0 " + width + " " + height + "'>" + marks + "</svg>";
  }

  /** About so many multiples of 1, 2 or 5 times a power of ten. */
  private static BigDecimal[] ticks(Axis axis, int wanted) {
    if (axis.label.isEmpty()) {
      return new BigDecimal[0];
    }
    double rough = (axis.to - axis.from) / wanted;
    int exponent = (int) Math.floor(Math.log10(rough));
    double leading = rough / Math.pow(10, exponent);
    BigDecimal step =
        BigDecimal.valueOf(leading < 1.5 ? 1 : leading < 3.5 ? 2 : 5).scaleByPowerOfTen(exponent);
    long first = (long) Math.ceil(axis.from / step.doubleValue());
    BigDecimal[] ticks =
        new BigDecimal[(int) (Math.floor(axis.to / step.doubleValue()) - first + 1)];
    for (int i = 0; i < ticks.length; i++) {
      ticks[i] = step.multiply(BigDecimal.valueOf(first + i)).stripTrailingZeros();
    }
    return ticks;
  }

  private double left(double value) {
    return LEFT + x.share(value) * (width - LEFT - RIGHT);
  }

  private double top(double value) {
    return height - BOTTOM - y.share(value) * (height - TOP - BOTTOM);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String pattern, Object... values) {
    marks.append(String.format(Locale.ROOT, pattern, values));
  }
}
