package org.pmrstack.sim.report;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Panels of curves side by side, under one title and over one legend.
 *
 * @param logarithmic whether they show error rates, all above 0, and not shares from 0 to 1
 */
public record Diagram(String title, String labelX, boolean logarithmic, List<Panel> panels) {
  /** The number of a curve that is to be black. */
  public static final int BLACK = 6;

  /** Okabe and Ito's palette, which the colour-blind can tell apart. */
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000
  };

  /** Each marker's corners, so that curves differ in grey print too. */
  private static final int[] CORNERS = {16, 4, 3, 5};

  private static final int LINE = 20;
  private static final int MARGIN = 62;

  /** Generous, as the reader's font is not known. */
  private static final double CHARACTER_WIDTH = 7.8;

  /** One pair of axes. At least one of its curves is measured, and has a dot. */
  public record Panel(String heading, List<Curve> curves) {}

  public byte[] png() throws IOException {
    return draw(PngSurface::new);
  }

  public byte[] svg() throws IOException {
    return draw(SvgSurface::new);
  }

  private byte[] draw(BiFunction<Integer, Integer, Surface> surfaces) throws IOException {
    int panelWidth = panels.size() == 1 ? 640 : 440;
    int width = panels.size() * (MARGIN + panelWidth) + LINE;
    List<String> heading = wrap(title, width - 2 * LINE);
    List<Curve> legend =
        panels.stream()
            .flatMap(panel -> panel.curves.stream())
            .filter(curve -> !curve.dots().isEmpty())
            .map(curve -> new Curve(curve.label(), curve.number(), curve.style(), List.of()))
            .distinct()
            .toList();
    int labelWidth = width - 2 * MARGIN;
    int legendLines = legend.stream().mapToInt(c -> wrap(c.label(), labelWidth).size()).sum();
    int top = LINE * heading.size() + 44;
    int y = top + Axes.HEIGHT + 70;
    Surface surface = surfaces.apply(width, y + LINE * legendLines);
    for (int i = 0; i < heading.size(); i++) {
      surface.text(heading.get(i), width / 2.0, LINE * (i + 1.2), 0.5);
    }
    for (int i = 0; i < panels.size(); i++) {
      Panel panel = panels.get(i);
      List<Curve.Dot> measured =
          panel.curves.stream()
              .filter(curve -> curve.style() == Curve.Style.MEASURED)
              .flatMap(curve -> curve.dots().stream())
              .toList();
      Axes axes =
          new Axes(MARGIN + i * (MARGIN + panelWidth), top, panelWidth, logarithmic, measured);
      axes.draw(surface, panel.heading, labelX);
      panel.curves.forEach(curve -> drawCurve(surface, axes, curve));
    }
    for (Curve entry : legend) {
      stroke(surface, entry, MARGIN, y - 5, MARGIN + 36, y - 5);
      mark(surface, entry, MARGIN + 18, y - 5);
      for (String line : wrap(entry.label(), labelWidth)) {
        surface.text(line, MARGIN + 46, y, 0);
        y += LINE;
      }
    }
    return surface.toFile();
  }

  private static void drawCurve(Surface surface, Axes axes, Curve curve) {
    List<Curve.Dot> dots = curve.dots();
    for (int i = 0; i < dots.size(); i++) {
      Curve.Dot dot = dots.get(i);
      double x = axes.pixelX(dot.x());
      double y = axes.pixelY(dot.y());
      if (i > 0) {
        join(surface, axes, curve, dots.get(i - 1), dot);
      } else if (dots.size() == 1 && y == axes.inside(y) && curve.style() != Curve.Style.MEASURED) {
        stroke(surface, curve, x - 18, y, x + 18, y);
      }
      if (curve.style() == Curve.Style.MEASURED) {
        double low = axes.inside(axes.pixelY(dot.low()));
        double high = axes.inside(axes.pixelY(dot.high()));
        surface.line(
            new double[] {x - 4, x + 4, x, x, x - 4, x + 4},
            new double[] {low, low, low, high, high, high},
            colour(curve),
            1,
            0);
        mark(surface, curve, x, y);
      }
    }
  }

  /** Draws as much of a straight line as lies in the panel. */
  private static void join(Surface surface, Axes axes, Curve curve, Curve.Dot from, Curve.Dot to) {
    double x0 = axes.pixelX(from.x());
    double x1 = axes.pixelX(to.x());
    double y0 = axes.pixelY(from.y());
    double y1 = axes.pixelY(to.y());
    double start = axes.inside(y0);
    double end = axes.inside(y1);
    if (start != end || start == y0) {
      double run = y0 == y1 ? 0 : (x1 - x0) / (y1 - y0);
      stroke(surface, curve, x0 + run * (start - y0), start, x1 + run * (end - y1), end);
    }
  }

  private static void stroke(
      Surface surface, Curve curve, double x0, double y0, double x1, double y1) {
    int dash =
        switch (curve.style()) {
          case MEASURED -> 0;
          case DASHED -> 6;
          case DOTTED -> 2;
        };
    surface.line(new double[] {x0, x1}, new double[] {y0, y1}, colour(curve), 1.6, dash);
  }

  private static void mark(Surface surface, Curve curve, double x, double y) {
    if (curve.style() == Curve.Style.MEASURED) {
      int corners = CORNERS[curve.number() % CORNERS.length];
      double radius = 3.2 + 6.0 / corners;
      double[] xs = new double[corners];
      double[] ys = new double[corners];
      for (int i = 0; i < corners; i++) {
        xs[i] = x + radius * Math.sin(2 * Math.PI * i / corners);
        ys[i] = y - radius * Math.cos(2 * Math.PI * i / corners);
      }
      surface.fill(xs, ys, colour(curve));
    }
  }

  private static int colour(Curve curve) {
    return COLOURS[curve.number() % COLOURS.length];
  }

  private static List<String> wrap(String text, int width) {
    List<String> lines = new ArrayList<>();
    for (String word : Splitter.on(' ').omitEmptyStrings().split(text)) {
      int last = lines.size() - 1;
      if (last >= 0 && (lines.get(last).length() + word.length()) * CHARACTER_WIDTH < width) {
        lines.set(last, lines.get(last) + " " + word);
      } else {
        lines.add(word);
      }
    }
    return lines;
  }
}
