package org.pmrstack.cli.lab;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.sim.Results;
import org.pmrstack.sim.Setup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** pmr sim merge. */
@Command(
    name = "merge",
    description = "Joins shards into the result of the whole run.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  pmr sim merge part1.jsonl part2.jsonl --json",
      "  pmr sim merge --compare hard.jsonl soft.jsonl --plot both.png"
    })
@SuppressWarnings("NullAway.Init")
final class MergeCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", arity = "1..*", description = "Counts that pmr sim gave.")
  List<Path> files;

  @Option(names = "--compare", description = "Take several experiments, each as its own curve.")
  boolean compare;

  @Option(names = "--partial", description = "Report even if shards are missing or unfinished.")
  boolean partial;

  @Mixin ReportOptions report;

  private final Terminal terminal;

  MergeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    report.report(this::merge);
    return 0;
  }

  private List<Results> merge() throws IOException {
    Map<Setup, Results> experiments = new LinkedHashMap<>();
    for (Path file : files) {
      try {
        Results part = Results.read(file);
        experiments.merge(part.setup(), part, Results::merge);
      } catch (FileSystemException e) {
        throw Failure.of(file, e);
      }
      Failure.require(
          compare || experiments.size() == 1,
          file + " is of another experiment than " + files.get(0) + "; --compare shows both");
    }
    for (Results results : experiments.values()) {
      if (results.completeness() < 1) {
        String lack = "only " + (int) (100 * results.completeness()) + " % of the run is there";
        Failure.require(partial, lack + "; add or finish the other shards, or give --partial");
        terminal.warn(lack);
      }
    }
    return List.copyOf(experiments.values());
  }
}
