package org.pmrstack.cli.chip;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.pmrstack.chip.log.Side;
import org.pmrstack.chip.oracle.Expectation;
import org.pmrstack.chip.sicomm.Traced;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.InputOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** pmr chip verify. */
@Command(
    name = "verify",
    description = {
      "Checks what a Sicomm chip sent against its host's commands, or what it reported against the"
          + " signal that it was fed. Exits 1 if there is a difference."
    },
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  pmr chip verify host.log sent.wav --chip ct3258",
      "  pmr chip verify link.log fed.wav --chip ct3258 --reports --junit oracle.xml"
    })
@SuppressWarnings("NullAway.Init")
final class VerifyCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "LOG", description = "A log, as pmr chip trace takes it.")
  String log;

  @Parameters(index = "1", paramLabel = "RECORDING", description = "Any input of pmr decode.")
  String recording;

  @Mixin ChipOptions options;

  @Option(
      names = "--reports",
      description = "The chip was receiving. This is the default if the log orders nothing sent.")
  boolean reports;

  @Mixin VerdictOutput output;
  @Mixin RecordingOptions bench;

  @Override
  public Integer call() throws IOException {
    Failure.require(
        !log.equals(InputOptions.STDIN) || !recording.equals(InputOptions.STDIN),
        "the log and the recording cannot both be stdin");
    List<Traced> traced = options.dissect(log);
    Expectation expected = Expectation.of(traced);
    boolean receiving = reports || expected.isEmpty() && hasChipSide(traced);
    Failure.require(
        receiving || !expected.isEmpty(),
        InputOptions.label(log)
            + ": the log orders nothing to be sent, and has no reports"
            + expected.notes().stream().map(note -> "; " + note).collect(joining()));
    return output.write(
        InputOptions.label(recording),
        () ->
            bench.judge(
                recording,
                (oracle, signal) ->
                    receiving
                        ? oracle.verifyReports(traced, signal)
                        : oracle.verifySending(expected, signal)));
  }

  private static boolean hasChipSide(List<Traced> log) {
    return log.stream()
        .anyMatch(each -> each instanceof Traced.Dissected packet && packet.sender() == Side.CHIP);
  }
}
