package org.pmrstack.cli.lab;

import java.io.IOException;
import java.util.List;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.sim.Plot;
import org.pmrstack.sim.Report;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A mixin: the forms in which error rates come out. */
final class ReportOptions {
  @Mixin RowFormat format = new RowFormat();
  @Mixin PlotOptions plot = new PlotOptions();

  @Option(
      names = "--plot-rate",
      paramLabel = "R",
      description = "frame, bit or both (the default).")
  Plot.Rates rates = Plot.Rates.BOTH;

  private final Terminal terminal;

  /** Work that may take hours. */
  interface Measurement {
    List<Report> run() throws IOException, InterruptedException;
  }

  ReportOptions(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Checks that the results can be written, and only then makes them. */
  void report(Measurement measurement) throws IOException, InterruptedException {
    format.check();
    try (PlotOptions.Pictures pictures = plot.open()) {
      List<Report> reports = measurement.run();
      Failure.require(!format.csv || reports.size() == 1, "--csv takes one experiment at a time");
      reports.forEach(this::print);
      pictures.draw(() -> Plot.png(reports, rates), () -> Plot.svg(reports, rates));
    }
  }

  private void print(Report report) {
    if (format.json || format.csv) {
      (format.json ? report.jsonLines() : report.csv()).forEach(terminal::println);
    } else {
      terminal.println(report.title());
      report.table().forEach(terminal::println);
      report.unionBoundName().ifPresent(name -> terminal.note("union_bound is the " + name));
    }
  }
}
