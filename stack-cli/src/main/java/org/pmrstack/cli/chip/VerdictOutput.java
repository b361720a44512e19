package org.pmrstack.cli.chip;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.oracle.Assessment;
import org.pmrstack.chip.oracle.Difference;
import org.pmrstack.chip.oracle.Grade;
import org.pmrstack.chip.oracle.Judgement;
import org.pmrstack.chip.oracle.Measurement;
import org.pmrstack.chip.oracle.SignalPlot;
import org.pmrstack.chip.oracle.Verdict;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.NamedFiles;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.internal.JsonObjects;
import org.pmrstack.io.internal.OutputFile;
import picocli.CommandLine.Option;

/** A mixin: the forms in which the oracle's verdict is given. */
final class VerdictOutput {
  private static final int EXIT_DIFFERENT = 1;

  @Option(names = "--json", description = "Write one JSON object for each difference or check.")
  boolean json;

  @Option(names = "--report", paramLabel = "FILE", description = "Also write all of it as JSON.")
  @Nullable Path report;

  @Option(names = "--junit", paramLabel = "FILE", description = "Also write it as JUnit XML.")
  @Nullable Path junit;

  @Option(names = "--html", paramLabel = "FILE", description = "Also write a page with plots.")
  @Nullable Path html;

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

  /** What any of the oracle's questions gives. */
  private record Report(
      Verdict verdict,
      List<Judgement> rows,
      Map<String, Object> object,
      String summary,
      Printer printer) {}

  private interface Printer {
    void print() throws IOException;
  }

  /** Gives a verdict. The plots are read once it has been reached. */
  int write(String subject, List<SignalPlot> plots, Supplier<Verdict> oracle) throws IOException {
    return report(
        subject,
        plots,
        () -> {
          Verdict verdict = oracle.get();
          return new Report(
              verdict, rows(verdict), ChipJson.of(verdict), summary(verdict), () -> print(verdict));
        });
  }

  /** The same for a transmitter's checks. */
  int assess(String subject, List<SignalPlot> plots, Supplier<Assessment> oracle)
      throws IOException {
    return report(
        subject,
        plots,
        () -> {
          Assessment found = oracle.get();
          return new Report(
              found.verdict(),
              found.judgements(),
              ChipJson.of(found),
              summary(found),
              () -> print(found));
        });
  }

  /** Opens the files first, so that a refusal comes at once. */
  private int report(String subject, List<SignalPlot> plots, Supplier<Report> oracle)
      throws IOException {
    List<Path> files = Stream.of(report, junit, html).filter(Objects::nonNull).toList();
    Failure.require(
        Set.copyOf(files).size() == files.size(),
        "--report, --junit and --html each need a file of their own");
    try (OutputFile reportFile = NamedFiles.create(report, force);
        OutputFile junitFile = NamedFiles.create(junit, force);
        OutputFile htmlFile = NamedFiles.create(html, force)) {
      Report found = oracle.get();
      if (reportFile != null) {
        new JsonObjects(reportFile.stream()).write(found.object);
        reportFile.commit();
      }
      if (junitFile != null) {
        JunitXml.write(found.rows, subject, junitFile.stream());
        junitFile.commit();
      }
      if (htmlFile != null) {
        htmlFile.stream()
            .write(
                ReportPage.html(subject, found.summary, found.rows, found.verdict, plots)
                    .getBytes(UTF_8));
        htmlFile.commit();
      }
      found.printer.print();
      return found.verdict.passed() ? 0 : EXIT_DIFFERENT;
    }
  }

  /** "bits" and each measurement that has a limit, so that the names of the tests never change. */
  private static List<Judgement> rows(Verdict verdict) {
    List<Judgement> rows = new ArrayList<>();
    List<Difference> ofBits = new ArrayList<>(verdict.differences());
    for (Measurement measured : verdict.measurements()) {
      if (measured.limit().isPresent()) {
        List<Difference> own =
            ofBits.stream().filter(each -> each.detail().endsWith(measured.describe())).toList();
        ofBits.removeAll(own);
        rows.add(
            new Judgement(
                measured.name(),
                measured.grade(),
                measured.describe(),
                Optional.of(measured),
                own));
      }
    }
    Grade grade = ofBits.isEmpty() ? Grade.PASS : Grade.FAIL;
    List<String> words = ofBits.isEmpty() ? verdict.notes() : List.of(ofBits.get(0).detail());
    rows.add(0, new Judgement("bits", grade, String.join("; ", words), Optional.empty(), ofBits));
    return rows;
  }

  private void print(Assessment assessment) throws IOException {
    if (json) {
      JsonObjects lines = new JsonObjects(terminal.out());
      for (Judgement judgement : assessment.judgements()) {
        lines.write(ChipJson.of(judgement, assessment.protocol()));
      }
      assessment.verdict().notes().forEach(terminal::note);
      return;
    }
    for (Judgement judgement : assessment.judgements()) {
      List<String> placed =
          judgement.differences().stream()
              .filter(each -> each.first().isPresent())
              .map(VerdictOutput::line)
              .toList();
      String mark = judgement.grade() == Grade.FAIL ? "FAIL" : judgement.grade().id();
      for (String text : placed.isEmpty() ? List.of(judgement.detail()) : placed) {
        terminal.println(
            String.format(Locale.ROOT, "%-10s %-22s %s", mark, judgement.name(), text));
      }
    }
    assessment.verdict().notes().forEach(note -> terminal.println("note: " + note));
    terminal.println(summary(assessment));
  }

  private static String summary(Assessment assessment) {
    List<Grade> grades = assessment.judgements().stream().map(Judgement::grade).toList();
    return String.format(
        Locale.ROOT,
        "%s: %s, %d frames; %d passed, %d failed, %d not judged",
        grades.contains(Grade.FAIL)
            ? "FAIL"
            : assessment.verdict().compared() > 0 ? "PASS" : "NOT JUDGED",
        assessment.protocol().id(),
        assessment.verdict().compared(),
        Collections.frequency(grades, Grade.PASS),
        Collections.frequency(grades, Grade.FAIL),
        Collections.frequency(grades, Grade.NOT_JUDGED));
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
      String mark =
          switch (measured.grade()) {
            case PASS -> "ok";
            case FAIL -> "FAIL";
            case NOT_JUDGED -> "";
          };
      String text = measured.describe() + (mark.isEmpty() ? "; not_judged" : "");
      terminal.println(String.format(Locale.ROOT, "%-4s %-15s %s", mark, measured.name(), text));
    }
    verdict.notes().forEach(note -> terminal.println("note: " + note));
    terminal.println(summary(verdict));
  }

  private static String summary(Verdict verdict) {
    int count = verdict.differences().size();
    return String.format(
        Locale.ROOT,
        "%s: %d difference%s in %d compared; %d of their %d bits are channel errors",
        verdict.passed() ? "PASS" : "FAIL",
        count,
        count == 1 ? "" : "s",
        verdict.compared(),
        verdict.channelErrors(),
        verdict.bits());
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
