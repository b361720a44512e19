package org.pmrstack.cli.lab;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.internal.FileGuard;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.sim.Channel;
import org.pmrstack.sim.Codes;
import org.pmrstack.sim.Decoder;
import org.pmrstack.sim.Experiment;
import org.pmrstack.sim.Laboratory;
import org.pmrstack.sim.Report;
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

  private List<Report> merge() throws IOException, InterruptedException {
    List<Results> experiments = new ArrayList<>();
    for (Path file : files) {
      Results part = read(file);
      int same = Iterables.indexOf(experiments, part::isOfSameExperiment);
      if (same >= 0) {
        experiments.set(same, experiments.get(same).merge(part));
      } else if (compare || experiments.isEmpty()) {
        experiments.add(part);
      } else {
        String cause =
            part.setup().equals(experiments.get(0).setup())
                ? ", whose code, channel or decoder differs under the same name"
                : "";
        throw new Failure(
            file
                + " is of another experiment than "
                + files.get(0)
                + cause
                + "; --compare shows both");
      }
    }
    List<Report> reports = new ArrayList<>();
    for (Results results : experiments) {
      if (results.completeness() < 1) {
        String lack = "only " + (int) (100 * results.completeness()) + " % of the run is there";
        Failure.require(partial, lack + "; add or finish the other shards, or give --partial");
        terminal.warn(lack);
      }
      Code code = findCode(results.setup().code());
      Results whole = results.isShort() ? finish(results, code) : results;
      reports.add(code == null ? new Report(whole) : new Report(whole, code));
    }
    return reports;
  }

  private static Results read(Path file) throws IOException {
    try {
      FileGuard.reading(file);
      return Results.read(file);
    } catch (FileSystemException e) {
      throw Failure.of(file, e);
    }
  }

  /** A code's file is looked for here and beside the results. Its fingerprint is checked later. */
  private @Nullable Code findCode(String name) {
    Code known = Codes.named(name).orElse(null);
    if (known != null || !name.matches("[^/\\\\:\\x00]+")) {
      return known;
    }
    for (Path place : List.of(files.get(0).resolveSibling(name), Path.of(name))) {
      try {
        if (Files.isRegularFile(place)) {
          return CodeName.read(place, note -> {}).code();
        }
      } catch (Failure e) {
        terminal.warn(String.valueOf(e.getMessage()));
      }
    }
    return null;
  }

  /** Sends the frames that no shard knew to be needed, if the experiment is all our own. */
  private Results finish(Results merged, @Nullable Code code)
      throws IOException, InterruptedException {
    Setup setup = merged.setup();
    String cause = "";
    if (code != null && merged.hasFingerprints() && !partial) {
      try {
        Decoder decoder = Decoders.ours(setup.decoder(), code).orElse(null);
        Channel channel = Channel.described(setup.channel()).orElse(null);
        if (decoder != null && channel != null) {
          terminal.note("finishing the points that are short of both limits; --partial skips this");
          Experiment.Builder same =
              Experiment.builder(setup.code(), code)
                  .channel(channel)
                  .decoder(setup.decoder(), () -> decoder)
                  .stopAt(setup.errors(), setup.maxFrames())
                  .seed(setup.seed());
          return new Laboratory().finish(same.at(setup.ebn0Db()), merged);
        }
      } catch (IllegalArgumentException e) {
        cause = ", and " + e.getMessage();
      }
    }
    terminal.warn(
        "a point is short of both limits"
            + cause
            + "; to finish it, join the files into one and give that to pmr sim as --out");
    return merged;
  }
}
