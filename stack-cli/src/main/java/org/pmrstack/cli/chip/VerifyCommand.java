package org.pmrstack.cli.chip;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.log.Place;
import org.pmrstack.chip.log.Side;
import org.pmrstack.chip.mmdvm.verify.MmdvmOracle;
import org.pmrstack.chip.mmdvm.wire.MmdvmTrace;
import org.pmrstack.chip.oracle.Expectation;
import org.pmrstack.chip.oracle.Oracle;
import org.pmrstack.chip.oracle.Recording;
import org.pmrstack.chip.oracle.Verdict;
import org.pmrstack.chip.sicomm.Traced;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.InputOptions;
import org.pmrstack.cli.common.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** pmr chip verify. */
@Command(
    name = "verify",
    description = {
      "Checks what a chip sent against its host's commands, or what it reported against the"
          + " signal that it was fed. Without --chip, checks a recording against expected DMR bursts or events. Exits 1 if there is a difference."
    },
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  pmr chip verify host.log sent.wav --chip ct3258",
      "  pmr chip verify link.log fed.wav --chip ct3258 --reports --junit oracle.xml",
      "  pmr chip verify expected.jsonl sent.wav"
    })
@SuppressWarnings("NullAway.Init")
final class VerifyCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "LOG",
      description = "A log, as pmr chip trace takes it; or bursts, or JSON Lines.")
  String log;

  @Parameters(index = "1", paramLabel = "RECORDING", description = "Any input of pmr decode.")
  String recording;

  @Option(
      names = "--chip",
      paramLabel = "CHIP",
      description = "Whose log it is: ct3258, sct3288 or mmdvm.")
  @Nullable String chip;

  @Option(
      names = "--reports",
      description = "The chip was receiving. This is the default if the log orders nothing sent.")
  boolean reports;

  @Option(
      names = "--skip-unreadable",
      description = "Pass over bytes of the log that are no packet.")
  boolean skipUnreadable;

  @Mixin VerdictOutput output;
  @Mixin RecordingOptions bench;

  private final Terminal terminal;

  VerifyCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Failure.require(
        !log.equals(InputOptions.STDIN) || !recording.equals(InputOptions.STDIN),
        "the log and the recording cannot both be stdin");
    if (chip == null) {
      return verifyPlain();
    }
    ChipOptions options = new ChipOptions(terminal);
    options.chip = chip;
    if (options.isMmdvm()) {
      return verifyMmdvm(MmdvmTrace.dissect(options.read(log)));
    }
    List<Traced> traced = options.dissect(log);
    for (Traced each : traced) {
      if (each instanceof Traced.Malformed bad) {
        refuseUnreadable(bad.place(), bad.error());
      }
    }
    Expectation expected = Expectation.of(traced);
    boolean sends = expected.isVerifiable();
    boolean receiving = reports || !sends && hasChipSide(traced);
    Failure.require(
        receiving || sends,
        InputOptions.label(log)
            + ": the log orders nothing to be sent, and has no reports"
            + expected.notes().stream().map(note -> "; " + note).collect(joining()));
    return output.write(
        InputOptions.label(recording),
        bench.plots,
        () ->
            bench.judge(
                recording,
                (oracle, signal) ->
                    receiving
                        ? oracle.verifyReports(traced, signal)
                        : oracle.verifySending(expected, signal)));
  }

  private int verifyMmdvm(List<MmdvmTrace.Entry> entries) throws IOException {
    for (MmdvmTrace.Entry each : entries) {
      if (each instanceof MmdvmTrace.Stray bad) {
        refuseUnreadable(bad.place(), bad.error());
      }
    }
    boolean receiving = reports || !MmdvmOracle.ordersSending(entries);
    Failure.require(
        reports
            || !receiving
            || entries.stream()
                .anyMatch(e -> e instanceof MmdvmTrace.Sent s && s.sender() == Side.CHIP),
        InputOptions.label(log) + ": the log orders nothing to be sent, and has no reports");
    BiFunction<Oracle, Recording, Verdict> question =
        (oracle, signal) ->
            receiving
                ? MmdvmOracle.verifyReports(entries, signal.events())
                : MmdvmOracle.verifySending(entries, signal.events(), bench.inverted);
    return output.write(
        InputOptions.label(recording), bench.plots, () -> bench.judge(recording, question));
  }

  /** A command that we cannot read would be held against the chip that obeyed it. */
  private void refuseUnreadable(Place place, String error) {
    String line = place.line().isPresent() ? "line " + place.line().getAsInt() + ": " : "";
    Failure.require(
        skipUnreadable,
        InputOptions.label(log)
            + ": "
            + line
            + error
            + "; mend the log, or give --skip-unreadable");
  }

  private int verifyPlain() throws IOException {
    Failure.require(!reports, "--reports needs a log, and --chip");
    BiFunction<Oracle, Recording, Verdict> question;
    try (InputStream in =
        log.equals(InputOptions.STDIN) ? terminal.in() : Files.newInputStream(Path.of(log))) {
      question = PlainExpectation.read(in);
    } catch (IOException e) {
      throw Failure.of(InputOptions.label(log), e);
    }
    return output.write(
        InputOptions.label(recording), bench.plots, () -> bench.judge(recording, question));
  }

  private static boolean hasChipSide(List<Traced> log) {
    return log.stream()
        .anyMatch(each -> each instanceof Traced.Dissected packet && packet.sender() == Side.CHIP);
  }
}
