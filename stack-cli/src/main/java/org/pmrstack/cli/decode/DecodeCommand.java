package org.pmrstack.cli.decode;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.pmrstack.cli.common.Decoding;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.InputOptions;
import org.pmrstack.cli.common.ReceiverOptions;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.Input;
import org.pmrstack.io.log.LogEntry;
import org.pmrstack.l3.event.Event;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** pmr decode. */
@Command(
    name = "decode",
    description = "Prints the calls and messages in recordings.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  pmr decode recording.wav",
      "  pmr decode capture.bin --format cu8 --rate 2.4M --json"
    })
@SuppressWarnings("NullAway.Init")
public final class DecodeCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", arity = "1..*", description = "A recording, or - for stdin.")
  List<String> names;

  @Mixin InputOptions inputs;
  @Mixin ReceiverOptions receiver;
  @Mixin PrintOptions print;

  private final Terminal terminal;

  DecodeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    int exit = 0;
    try (Pipeline pipeline = new Pipeline()) {
      pipeline.add("stdout", print.open(false));
      for (String name : names) {
        try (Input input = inputs.open(name)) {
          decode(name, input, pipeline);
        } catch (IOException e) {
          exit = terminal.report(Failure.of(InputOptions.label(name), e));
        }
      }
      pipeline.finish();
    }
    return exit;
  }

  private void decode(String name, Input input, Pipeline pipeline) throws IOException {
    long before = pipeline.count();
    new Decoding(input, () -> {}).run(receiver, event -> pipeline.write(entry(name, input, event)));
    if (pipeline.count() == before) {
      terminal.note(InputOptions.label(name) + ": nothing decoded");
    }
  }

  private LogEntry entry(String name, Input input, Event event) {
    return new LogEntry(
        event,
        names.size() > 1 ? Optional.of(name) : Optional.empty(),
        input.instantAt(event.time().seconds()),
        input.centreHz(),
        OptionalDouble.empty());
  }
}
