package org.pmrstack.sim;

import java.awt.Color;
import java.io.IOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws error rates against Eb/N0, with their intervals, the bounds and theory. */
public final class Plot {
  /** Okabe and Ito's palette, which the colour-blind can tell apart. */
  private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9};

  private final XYChart chart = new XYChart(900, 640);
  private final Set<String> drawnBounds = new HashSet<>();

  private Plot() {}

  /**
   * One curve for each report, as a PNG picture: frame error rates, or bit error rates if no report
   * has a code.
   */
  public static byte[] png(List<Report> reports) throws IOException {
    boolean uncoded = reports.stream().allMatch(r -> r.setup().dataBits() == r.setup().codedBits());
    Set<String> common = words(reports.get(0));
    reports.forEach(report -> common.retainAll(words(report)));
    Plot plot = new Plot();
    plot.style(String.join(" ", common), uncoded ? "Bit error rate" : "Frame error rate");
    for (int i = 0; i < reports.size(); i++) {
      Set<String> own = words(reports.get(i));
      own.removeAll(common);
      String label = own.isEmpty() ? "as in the title" : String.join(" ", own);
      plot.draw(reports.get(i), label, uncoded, new Color(COLOURS[i % COLOURS.length]));
    }
    if (plot.chart.getSeriesMap().isEmpty()) {
      throw new IOException("nothing to plot: no point has any error");
    }
    plot.spanWholeDecades();
    return BitmapEncoder.getBitmapBytes(plot.chart, BitmapEncoder.BitmapFormat.PNG);
  }

  /** The words that all titles share head the chart, and the rest label the curves. */
  private static Set<String> words(Report report) {
    return new LinkedHashSet<>(Arrays.asList(report.title().split(",? ")));
  }

  private void style(String title, String rate) {
    chart.setTitle(title);
    chart.setXAxisTitle("Eb/N0 for each information bit, dB");
    chart.setYAxisTitle(rate);
    chart.getStyler().setYAxisLogarithmic(true).setChartBackgroundColor(Color.WHITE);
    chart.getStyler().setLegendPosition(LegendPosition.OutsideS);
    chart.getStyler().setYAxisDecimalPattern("0E0").setPlotContentSize(0.96);
  }

  private void spanWholeDecades() {
    DoubleSummaryStatistics rates =
        chart.getSeriesMap().values().stream()
            .flatMapToDouble(s -> Arrays.stream(s.getYData()))
            .summaryStatistics();
    double top = Math.ceil(Math.log10(rates.getMax()));
    double bottom = Math.min(top - 1, Math.floor(Math.log10(rates.getMin())));
    chart.getStyler().setYAxisMin(Math.pow(10, bottom)).setYAxisMax(Math.pow(10, top));
  }

  private void draw(Report report, String label, boolean uncoded, Color colour) {
    String rate = uncoded ? "ber" : "fer";
    for (XYSeries curve : series(report, rate, label)) {
      curve.setMarkerColor(colour).setMarker(SeriesMarkers.CIRCLE).setLineColor(colour);
    }
    for (String edge : List.of("_low", "_high")) {
      for (XYSeries limit : series(report, rate + edge, label + edge)) {
        limit.setMarkerColor(colour).setMarker(SeriesMarkers.PLUS).setLineStyle(SeriesLines.NONE);
        limit.setShowInLegend(false);
      }
    }
    String code = report.setup().code();
    if (uncoded) {
      bound(report, "uncoded_ber", "theory", colour);
    } else {
      bound(report, "union_bound", "union bound over the lightest words, " + code, Color.GRAY);
      if (!report.setup().decoder().equals("hard")) {
        bound(report, "ml_bound", "maximum-likelihood lower bound, " + code, Color.BLACK);
      }
    }
  }

  private void bound(Report report, String column, String label, Color colour) {
    if (drawnBounds.add(label + report.setup().channel())) {
      for (XYSeries curve : series(report, column, label)) {
        curve
            .setMarker(SeriesMarkers.NONE)
            .setLineColor(colour)
            .setLineStyle(SeriesLines.DASH_DASH);
      }
    }
  }

  /** The series of a column, or none if it has nothing that a logarithmic axis can show. */
  private List<XYSeries> series(Report report, String column, String label) {
    List<Map<String, Number>> shown =
        report.rows().stream()
            .filter(row -> value(row, "frame_errors") > 0 && value(row, column) > 0)
            .toList();
    if (shown.isEmpty()) {
      return List.of();
    }
    String name = label;
    while (chart.getSeriesMap().containsKey(name)) {
      name += "'";
    }
    return List.of(
        chart.addSeries(
            name,
            shown.stream().mapToDouble(row -> value(row, "ebn0_db")).toArray(),
            shown.stream().mapToDouble(row -> value(row, column)).toArray()));
  }

  private static double value(Map<String, Number> row, String column) {
    return Objects.requireNonNullElse(row.get(column), 0).doubleValue();
  }
}
