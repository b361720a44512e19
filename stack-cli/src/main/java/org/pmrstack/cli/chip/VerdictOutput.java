package org.pmrstack.cli.chip;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.oracle.Difference;
import org.pmrstack.chip.oracle.Measurement;
import org.pmrstack.chip.oracle.Verdict;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.internal.JsonObjects;
import org.pmrstack.io.internal.OutputFile;
import picocli.CommandLine.Option;

/** A mixin: the forms in which the oracle's verdict is given. */
final class VerdictOutput {
  private static final int EXIT_DIFFERENT = 1;

  @Option(names = "--json", description = "Write one JSON object for each difference, and no more.")
  boolean json;

  @Option(names = "--report", paramLabel = "FILE", description = "Also write all of it as JSON.")
  @Nullable Path report;

  @Option(names = "--junit", paramLabel = "FILE", description = "Also write it as JUnit XML.")
  @Nullable Path junit;

  @Option(names = "--force", description = "Replace files that are there.")
  boolean force;

  private final Terminal terminal;

  VerdictOutput(Terminal terminal) {
    this.terminal = terminal;
  }

  /** A difference as one line: where, at which stage, and what. */
  static String line(Difference difference) {
    String times = difference.count() > 1 ? " (" + difference.count() + " times)" : "";
    return difference.first().map(VerdictOutput::place).orElse("")
        + difference.stage().id()
        + ": "
        + difference.detail()
        + times;
  }

  /** Opens the files, so that a refusal comes at once; then gets the verdict and gives it. */
  int write(String subject, Supplier<Verdict> oracle) throws IOException {
    Failure.require(report == null || !report.equals(junit), "--report and --junit name one file");
    try (OutputFile reportFile = create(report);
        OutputFile junitFile = create(junit)) {
      Verdict verdict = oracle.get();
      if (reportFile != null) {
        new JsonObjects(reportFile.stream()).write(ChipJson.of(verdict));
        reportFile.commit();
      }
      if (junitFile != null) {
        JunitXml.write(verdict, subject, junitFile.stream());
        junitFile.commit();
      }
      print(verdict);
      return verdict.passed() ? 0 : EXIT_DIFFERENT;
    }
  }

  private @Nullable OutputFile create(@Nullable Path file) {
    try {
      return file == null ? null : OutputFile.create(file, force);
    } catch (IOException e) {
      throw Failure.of(String.valueOf(file), e);
    }
  }

  private void print(Verdict verdict) throws IOException {
    if (json) {
      JsonObjects lines = new JsonObjects(terminal.out());
      for (Difference difference : verdict.differences()) {
        Map<String, Object> object = ChipJson.versioned();
        object.putAll(ChipJson.of(difference));
        lines.write(object);
      }
      verdict.notes().forEach(terminal::note);
      return;
    }
    verdict.differences().forEach(difference -> terminal.println(line(difference)));
    for (Measurement measured : verdict.measurements()) {
      String mark = measured.limit().isEmpty() ? "" : measured.passed() ? "ok" : "FAIL";
      terminal.println(
          String.format(Locale.ROOT, "%-4s %-15s %s", mark, measured.name(), measured.describe()));
    }
    verdict.notes().forEach(note -> terminal.println("note: " + note));
    int count = verdict.differences().size();
    terminal.println(
        String.format(
            Locale.ROOT,
            "%s: %d difference%s in %d compared; %d of their %d bits are channel errors",
            verdict.passed() ? "PASS" : "FAIL",
            count,
            count == 1 ? "" : "s",
            verdict.compared(),
            verdict.channelErrors(),
            verdict.bits()));
  }

  private static String place(Difference.Where where) {
    List<String> parts = new ArrayList<>();
    where.burst().ifPresent(number -> parts.add("burst " + number));
    parts.add(where.kind());
    where.seconds().ifPresent(seconds -> parts.add(String.format(Locale.ROOT, "%.3f s", seconds)));
    where.line().ifPresent(line -> parts.add("log line " + line));
    return String.join(", ", parts) + ": ";
  }
}
