package org.pmrstack.cli.lab;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.internal.OutputFile;
import org.pmrstack.sim.Codes;
import org.pmrstack.sim.Plot;
import org.pmrstack.sim.Report;
import org.pmrstack.sim.Results;
import picocli.CommandLine.Option;

/** A mixin: the forms in which results come out. */
final class ReportOptions {
  @Option(names = "--json", description = "Print one JSON object a point.")
  boolean json;

  @Option(names = "--csv", description = "Print CSV.")
  boolean csv;

  @Option(names = "--plot", paramLabel = "PNG", description = "Also draw the curves.")
  @Nullable Path plot;

  @Option(names = "--force", description = "Replace a picture that is there.")
  boolean force;

  private final Terminal terminal;

  /** Work that may take hours. */
  interface Measurement {
    List<Results> run() throws IOException, InterruptedException;
  }

  ReportOptions(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Checks that the results can be written, and only then makes them. */
  void report(Measurement measurement) throws IOException, InterruptedException {
    Failure.require(!(json && csv), "give --json or --csv, not both");
    try (OutputFile picture = openPicture()) {
      List<Report> reports = measurement.run().stream().map(ReportOptions::withBounds).toList();
      Failure.require(!csv || reports.size() == 1, "--csv takes one experiment at a time");
      reports.forEach(this::print);
      if (picture != null) {
        System.setProperty("java.awt.headless", "true");
        picture.stream().write(Plot.png(reports));
        picture.commit();
      }
    }
  }

  private @Nullable OutputFile openPicture() {
    if (plot == null) {
      return null;
    }
    Failure.require(
        plot.toString().matches("(?is).*\\.png"), "--plot writes PNG: name a .png file");
    try {
      return OutputFile.create(plot, force);
    } catch (IOException e) {
      throw Failure.of(plot, e);
    }
  }

  private static Report withBounds(Results results) {
    return Codes.named(results.setup().code())
        .map(code -> new Report(results, code))
        .orElseGet(() -> new Report(results));
  }

  private void print(Report report) {
    if (!json && !csv) {
      terminal.println(report.title());
    }
    (json ? report.jsonLines() : csv ? report.csv() : report.table()).forEach(terminal::println);
  }
}
