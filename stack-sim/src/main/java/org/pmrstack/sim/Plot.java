package org.pmrstack.sim;

import static java.util.stream.Collectors.joining;
import static org.pmrstack.sim.report.Curve.Style.DASHED;
import static org.pmrstack.sim.report.Curve.Style.DOTTED;
import static org.pmrstack.sim.report.Curve.Style.MEASURED;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pmrstack.sim.report.Curve;
import org.pmrstack.sim.report.Diagram;

/** Draws error rates against Eb/N0, with their intervals, the bounds and theory. */
public final class Plot {
  private static final List<Function<Setup, String>> TITLE_PARTS =
      List.of(Setup::code, Setup::decoder, Setup::channel);

  private final List<Report> reports;

  /** Which error rates are drawn, each in a panel of its own. */
  public enum Rates {
    FRAME,
    BIT,
    /** Both, or only the bits' if no report has a code. */
    BOTH
  }

  private Plot(List<Report> reports) {
    this.reports = reports;
  }

  /** One curve of each rate for each report, as a PNG picture. */
  public static byte[] png(List<Report> reports) throws IOException {
    return png(reports, Rates.BOTH);
  }

  /** The same for the chosen rates. */
  public static byte[] png(List<Report> reports, Rates rates) throws IOException {
    return new Plot(reports).diagram(rates).png();
  }

  /** The same as SVG. */
  public static byte[] svg(List<Report> reports, Rates rates) throws IOException {
    return new Plot(reports).diagram(rates).svg();
  }

  private Diagram diagram(Rates rates) throws IOException {
    boolean uncoded = reports.stream().allMatch(r -> r.setup().dataBits() == r.setup().codedBits());
    List<Diagram.Panel> panels = new ArrayList<>();
    if (rates == Rates.FRAME || rates == Rates.BOTH && !uncoded) {
      panels.add(new Diagram.Panel("Frame error rate", curves("fer")));
    }
    if (rates != Rates.FRAME) {
      panels.add(new Diagram.Panel("Bit error rate", curves("ber")));
    }
    panels.removeIf(panel -> panel.curves().stream().allMatch(curve -> curve.dots().isEmpty()));
    if (panels.isEmpty()) {
      throw new IOException("nothing to plot: no point has any error");
    }
    String title = words(reports.get(0), true);
    return new Diagram(title, "Eb/N0 for each information bit, dB", true, panels);
  }

  private List<Curve> curves(String rate) {
    List<Curve> curves = new ArrayList<>();
    Map<String, Curve> bounds = new LinkedHashMap<>();
    boolean oneChannel = reports.stream().map(r -> r.setup().channel()).distinct().count() == 1;
    boolean oneCode = reports.stream().map(r -> r.setup().code()).distinct().count() == 1;
    for (int i = 0; i < reports.size(); i++) {
      Report report = reports.get(i);
      curves.add(new Curve(label(i), i, MEASURED, dots(report, rate, rate)));
      String code = oneCode ? "" : report.setup().code() + ": ";
      String channel = report.setup().channel();
      if (rate.equals("ber")) {
        int colour = oneChannel ? Diagram.BLACK : i;
        List<Curve.Dot> theory = dots(report, rate, "uncoded_ber");
        extend(bounds, new Curve("theory with no code, " + channel, colour, DOTTED, theory));
      } else {
        String union = code + report.unionBoundName().orElse("");
        extend(bounds, new Curve(union, i, DASHED, dots(report, rate, "union_bound")));
        if (report.decodesWholeCode()) {
          String label = code + "lower bound for any decoder (maximum likelihood)";
          extend(bounds, new Curve(label, i, DOTTED, dots(report, rate, "ml_bound")));
        }
      }
    }
    curves.addAll(bounds.values());
    return curves;
  }

  /** A bound that several runs share is drawn once, over the points of them all. */
  private static void extend(Map<String, Curve> bounds, Curve more) {
    if (!more.dots().isEmpty()) {
      Curve first = bounds.getOrDefault(more.label(), more);
      Map<Double, Curve.Dot> dots = new HashMap<>();
      Iterables.concat(more.dots(), first.dots()).forEach(dot -> dots.put(dot.x(), dot));
      bounds.put(
          more.label(),
          new Curve(more.label(), first.number(), first.style(), List.copyOf(dots.values())));
    }
  }

  /** What sets a run apart from the others, or else its seed and its place among them. */
  private String label(int index) {
    Report report = reports.get(index);
    String own = words(report, false);
    if (reports.size() == 1) {
      return "measured, with its 95 % interval";
    } else if (reports.stream().filter(other -> other.title().equals(report.title())).count() > 1) {
      return (own + " run " + (index + 1) + ", seed " + report.setup().seed()).strip();
    }
    return own.isEmpty() ? report.title() : own;
  }

  /**
   * The words that all titles share head the chart, and the rest label the curves. A decoder's
   * command and a code's name are not cut up.
   */
  private String words(Report report, boolean shared) {
    return IntStream.range(0, TITLE_PARTS.size())
        .mapToObj(
            part ->
                split(report, part).stream()
                    .filter(
                        w -> shared == reports.stream().allMatch(r -> split(r, part).contains(w)))
                    .collect(joining(" ")))
        .filter(text -> !text.isEmpty())
        .collect(joining(", "));
  }

  private static List<String> split(Report report, int part) {
    String text = TITLE_PARTS.get(part).apply(report.setup());
    return part == TITLE_PARTS.size() - 1 ? List.of(text.split(" ", -1)) : List.of(text);
  }

  /** A column at the points where it, and the rate that it goes with, are above 0. */
  private static List<Curve.Dot> dots(Report report, String rate, String column) {
    return report.rows().stream()
        .filter(row -> value(row, rate) > 0 && value(row, column) > 0)
        // In heavy noise the lightest words are not the main cause, and the estimate is too low.
        .filter(
            row -> !column.equals("union_bound") || value(row, column) > value(row, "ml_bound") / 2)
        .map(
            row ->
                new Curve.Dot(
                    value(row, "ebn0_db"),
                    value(row, column),
                    value(row, column + "_low"),
                    value(row, column + "_high")))
        .toList();
  }

  private static double value(Map<String, Number> row, String column) {
    return Objects.requireNonNullElse(row.get(column), 0).doubleValue();
  }
}
