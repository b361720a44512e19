package org.pmrstack.cli.chip;

import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.oracle.Expectation;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.InputOptions;
import org.pmrstack.cli.common.SignalOutput;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.internal.JsonObjects;
import org.pmrstack.l3.event.Protocol;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** pmr chip expect. */
@Command(
    name = "expect",
    description = "Lists or writes what a Sicomm chip should send for a log of host commands.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  pmr chip expect host.log --chip ct3258",
      "  pmr chip expect host.log --chip ct3258 -o expected.wav"
    })
@SuppressWarnings("NullAway.Init")
final class ExpectCommand implements Callable<Integer> {
  @Parameters(paramLabel = "LOG", description = "A log, as pmr chip trace takes it; - for stdin.")
  String log;

  @Mixin ChipOptions options;

  @Option(names = "--json", description = "Write one JSON object for each burst.")
  boolean json;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the signal to this file, or - for stdout, in place of the list.")
  @Nullable String file;

  @Mixin SignalOutput output;

  private final Terminal terminal;

  ExpectCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Failure.require(file == null || !json, "give -o for the signal or --json for the list");
    Expectation expected = Expectation.of(options.dissect(log));
    expected.notes().forEach(terminal::note);
    Failure.require(
        !expected.isEmpty(), InputOptions.label(log) + ": the log orders nothing to be sent");
    if (file != null) {
      output.writeSymbols(file, expected.protocol(), false, expected::send);
      return 0;
    }
    JsonObjects lines = new JsonObjects(terminal.out());
    int number = 0;
    for (Expectation.Sent frame : expected.frames()) {
      number++;
      if (json) {
        lines.write(object(expected.protocol(), number, frame));
      } else {
        terminal.println(line(number, frame));
      }
    }
    return 0;
  }

  private static Map<String, Object> object(Protocol protocol, int number, Expectation.Sent frame) {
    Map<String, Object> object = ChipJson.versioned();
    object.put("protocol", protocol.id());
    object.put("burst", number);
    object.put("time", ChipJson.rounded(frame.seconds()));
    object.put("kind", frame.kind());
    frame.line().ifPresent(line -> object.put("line", line));
    object.put("microphone", frame.microphone());
    object.put("bits", frame.bits());
    return object;
  }

  private static String line(int number, Expectation.Sent frame) {
    return String.format(
        Locale.ROOT,
        "%4d %7.3f  %-18s %-9s %s%s",
        number,
        frame.seconds(),
        frame.kind(),
        frame.line().isPresent() ? "line " + frame.line().getAsInt() : "",
        frame.bits().toHex(),
        frame.microphone() ? "  (any speech)" : "");
  }
}
