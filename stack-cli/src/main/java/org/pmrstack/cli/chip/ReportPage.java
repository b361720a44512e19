package org.pmrstack.cli.chip;

import static org.pmrstack.cli.inspect.Page.escape;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.pmrstack.chip.oracle.Judgement;
import org.pmrstack.chip.oracle.SignalPlot;
import org.pmrstack.chip.oracle.Verdict;
import org.pmrstack.cli.inspect.Chart;
import org.pmrstack.cli.inspect.Page;

/** The oracle's findings and plots as one page that needs no other file, and runs no script. */
final class ReportPage {
  private static final String STYLE =
      """
      <style>
      table { border-collapse: collapse; width: 100%; font-size: 14px }
      td { padding: .25em .7em; border-bottom: 1px solid #e2e8f0; vertical-align: top }
      td:not(:last-child) { white-space: nowrap }
      .pass td:first-child { color: #00694d }
      .fail { background: #fff4e0 }
      .fail td:first-child { color: #b03a00; font-weight: 700 }
      .not_judged { color: #667085 }
      .first, .later, .limit { fill: none; stroke: #0072b2 }
      .later { stroke: #a0aec0 }
      .limit { stroke: #d55e00; stroke-dasharray: 6 4 }
      </style>
      """;

  private ReportPage() {}

  static String html(
      String subject,
      String summary,
      List<Judgement> rows,
      Verdict verdict,
      List<SignalPlot> plots) {
    StringBuilder html = new StringBuilder(Page.HEAD).append(STYLE);
    html.append(element("title", subject))
        .append(element("h1", subject))
        .append(element("p", summary));
    html.append("<table>\n");
    for (Judgement row : rows) {
      html.append("<tr class='").append(row.grade().id()).append("'>");
      html.append(element("td", row.grade().id().replace('_', ' ')))
          .append(element("td", row.name()));
      html.append(element("td", row.detail())).append("</tr>\n");
    }
    html.append("</table>\n");
    list(
        html,
        "Faults",
        verdict.differences().stream()
            .filter(each -> each.first().isPresent())
            .map(VerdictOutput::line)
            .toList());
    list(html, "Notes", verdict.notes());
    plots.forEach(plot -> html.append(element("h2", plot.title())).append(svg(plot)).append('\n'));
    return html.append("</html>\n").toString();
  }

  private static void list(StringBuilder html, String heading, List<String> lines) {
    if (!lines.isEmpty()) {
      html.append(element("h2", heading)).append("<ul>");
      lines.forEach(line -> html.append(element("li", line)));
      html.append("</ul>\n");
    }
  }

  private static String svg(SignalPlot plot) {
    Chart chart =
        new Chart(
            1000,
            280,
            axis(plot, plot.xLabel(), SignalPlot.Point::x, 0),
            axis(plot, plot.yLabel(), SignalPlot.Point::y, 0.05));
    for (int i = plot.series().size() - 1; i >= 0; i--) {
      List<SignalPlot.Point> points = plot.series().get(i);
      if (plot.dots()) {
        points.forEach(point -> chart.dot(point.x(), point.y(), "good"));
      } else {
        line(chart, points, plot.series().size() > 2 ? "trace" : i == 0 ? "first" : "later");
      }
    }
    plot.limits().forEach(points -> line(chart, points, "limit"));
    return chart.svg();
  }

  private static void line(Chart chart, List<SignalPlot.Point> points, String style) {
    chart.line(
        points.stream().mapToDouble(SignalPlot.Point::x).toArray(),
        points.stream().mapToDouble(SignalPlot.Point::y).toArray(),
        style);
  }

  private static Chart.Axis axis(
      SignalPlot plot, String label, ToDoubleFunction<SignalPlot.Point> value, double margin) {
    DoubleSummaryStatistics range =
        Stream.concat(plot.series().stream(), plot.limits().stream())
            .flatMap(List::stream)
            .mapToDouble(value)
            .filter(Double::isFinite)
            .summaryStatistics();
    double more = margin * (range.getMax() - range.getMin()) + 1e-6;
    return new Chart.Axis(label, range.getMin() - more, range.getMax() + more);
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">";
  }
}
