package org.pmrstack.cli.encode;

import static java.util.Objects.requireNonNull;
import static org.pmrstack.cli.common.Failure.require;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.InputOptions;
import org.pmrstack.cli.common.SignalOutput;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.BurstReader;
import org.pmrstack.io.Format;
import org.pmrstack.io.Input;
import org.pmrstack.io.InputException;
import org.pmrstack.io.ReadOptions;
import org.pmrstack.io.SymbolReader;
import org.pmrstack.io.internal.EventLines;
import org.pmrstack.io.internal.FileGuard;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Centre;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import picocli.CommandLine.Option;

/** A mixin: the flags that take what is sent from a file, in place of one call. */
final class SourceOptions {
  private static final String STDIN = "-";

  @Option(
      names = "--events",
      paramLabel = "FILE",
      description = "Send these JSON Lines, as decode --json prints them; - for stdin.")
  @Nullable String events;

  @Option(
      names = "--symbols",
      paramLabel = "FILE",
      description = "Send these bursts or dibits; - for stdin. Dibits need --protocol.")
  @Nullable String symbols;

  @Option(
      names = "--symbols-format",
      paramLabel = "F",
      description = "dibits, bursts, dmrd, dsd or sdrtrunk. By default from the name.")
  @Nullable Format symbolsFormat;

  private final Terminal terminal;

  SourceOptions(Terminal terminal) {
    this.terminal = terminal;
  }

  boolean isGiven() {
    require(symbolsFormat == null || symbols != null, "--symbols-format goes with --symbols");
    return events != null || symbols != null;
  }

  void write(CallOptions call, SignalOutput output, String file) {
    require(events == null || symbols == null, "give --events or --symbols, not both");
    require(
        !call.describesCall(),
        "--events and --symbols say what is sent; leave the flags of a call out");
    require(call.protocol != Protocol.ANALOG, "analogue FM is not sent from --events or --symbols");
    String name = events != null ? events : requireNonNull(symbols);
    try {
      if (events != null) {
        writeEvents(name, call, output, file);
      } else {
        writeSymbols(name, call, output, file);
      }
    } catch (IOException e) {
      throw Failure.of(InputOptions.label(name), e);
    }
  }

  private void writeEvents(String name, CallOptions call, SignalOutput output, String file)
      throws IOException {
    if (!name.equals(STDIN)) {
      FileGuard.reading(Path.of(name));
    }
    EventLines.Listed listed;
    try (InputStream in =
        name.equals(STDIN) ? terminal.in() : Files.newInputStream(Path.of(name))) {
      listed =
          EventLines.read(
              in,
              call.protocol,
              protocol -> call.station(protocol, terminal).playlist(),
              terminal::warn);
    }
    require(
        listed.slots().size() < 2 || output.format(file) != Format.BURSTS,
        "a file of bursts holds one timeslot, and the events use two; write dmrd or dibits");
    int slot = listed.slots().stream().findFirst().orElse(Objects.requireNonNullElse(call.slot, 1));
    output.writeSymbols(
        file,
        new SignalOutput.SignalForm(listed.protocol(), listed.playlist().isRepeater(), slot, true),
        listed.playlist()::send);
  }

  private void writeSymbols(String name, CallOptions call, SignalOutput output, String file)
      throws IOException {
    ReadOptions options = ReadOptions.DEFAULT.withWarnings(terminal::warn);
    options = symbolsFormat == null ? options : options.withFormat(symbolsFormat);
    require(
        symbolsFormat != null || !name.equals(STDIN),
        "stdin has no name to tell its format; give --symbols-format");
    try (Input input =
        name.equals(STDIN)
            ? Input.open(terminal.in(), options)
            : Input.open(Path.of(name), options)) {
      int slot = Objects.requireNonNullElse(call.slot, 1);
      if (input instanceof SymbolReader reader) {
        require(call.protocol != null, "dibits do not say their waveform; give --protocol");
        output.writeSymbols(
            file,
            new SignalOutput.SignalForm(call.protocol(), call.repeater, slot, false),
            air -> each(name, reader::read, dibits -> air.send(dibits.hard())));
      } else if (input instanceof BurstReader reader) {
        require(
            call.protocol == null || call.protocol == Protocol.DMR,
            "bursts are DMR's; leave --protocol out");
        BurstReader.Burst first =
            reader.read().orElseThrow(() -> new InputException("it has no bursts"));
        Centre centre = Burst.decode(first.bits()).value().centre();
        boolean repeater = call.repeater || centre == Sync.BS_DATA || centre == Sync.BS_VOICE;
        output.writeSymbols(
            file,
            new SignalOutput.SignalForm(Protocol.DMR, repeater, first.slot().orElse(slot), false),
            air -> {
              Transmitter transmitter =
                  call.station(Protocol.DMR, terminal).repeater(repeater).build(air);
              Consumer<BurstReader.Burst> send =
                  burst -> transmitter.sendFrame(exactly(burst.bits()), burst.slot().orElse(slot));
              send.accept(first);
              each(name, reader::read, send);
              transmitter.idle(0);
            });
      } else {
        throw new InputException("it holds samples; --symbols takes bursts or dibits");
      }
    }
  }

  /** A burst goes as it is, errors and all. Typed, it tells a repeater whether the slot is idle. */
  private static AirFrame exactly(Bits bits) {
    Burst typed = Burst.decode(bits).value();
    return typed.encode().equals(bits) ? typed : new AirFrame.Verbatim(bits);
  }

  private static <T> void each(String name, Failure.Work<Optional<T>> items, Consumer<T> action) {
    String label = InputOptions.label(name);
    Stream.generate(() -> Failure.naming(label, items))
        .takeWhile(Optional::isPresent)
        .forEachOrdered(item -> action.accept(item.orElseThrow()));
  }
}
