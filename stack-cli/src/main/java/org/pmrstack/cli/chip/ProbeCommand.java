package org.pmrstack.cli.chip;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.chip.link.Links;
import org.pmrstack.chip.tools.ChipProbe;
import org.pmrstack.chip.tools.ChipProbe.Identity;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.internal.JsonObjects;
import org.pmrstack.l3.radio.RadioSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** pmr chip probe. */
@Command(
    name = "probe",
    description = {
      "Says who answers on a link: an MMDVM, or a running Sicomm chip. It sends only queries. With"
          + " any --chip but mmdvm, it starts that chip's driver. Exits 1 if nobody answers."
    },
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  pmr chip probe /dev/ttyACM0@460800",
      "  pmr chip probe spi:0.0 --chip sct3288 --option hobib=25"
    })
@SuppressWarnings("NullAway.Init")
final class ProbeCommand implements Callable<Integer> {
  private static final int BAUD = 115_200;
  private static final int EXIT_SILENT = 1;

  @Mixin LinkOptions link;

  @Option(names = "--json", description = "Write a JSON object.")
  boolean json;

  private final Terminal terminal;

  ProbeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    try (LogOutput log = link.openLog()) {
      Optional<Identity> found = link.chip == null || link.isMmdvm() ? query(log) : start(log);
      if (found.isPresent()) {
        print(found.get());
      }
      return found.isPresent() ? 0 : EXIT_SILENT;
    }
  }

  private Optional<Identity> query(LogOutput log) {
    Failure.require(!link.name.startsWith("spi:"), "no chip on SPI tells its name; give --chip");
    try (ByteLink open = log.tap(Links.open(link.name, BAUD))) {
      return query(open);
    } catch (IOException e) {
      throw link.failure(e);
    }
  }

  private Optional<Identity> query(ByteLink open) {
    try {
      Optional<Identity> sicomm =
          link.isMmdvm() ? Optional.empty() : ChipProbe.sicomm(open, LinkClock.SYSTEM);
      return sicomm.isPresent() ? sicomm : Optional.of(ChipProbe.mmdvm(open, LinkClock.SYSTEM));
    } catch (IOException e) {
      terminal.note(
          link.name
              + ": "
              + e.getMessage()
              + (link.isMmdvm() ? "" : "; a Sicomm chip that has yet to boot needs --chip")
              + (link.name.matches("(tcp|udp):.*|.*@\\d+") ? "" : "; try @460800 after the port"));
      return Optional.empty();
    }
  }

  private Optional<Identity> start(LogOutput log) {
    try {
      link.openOrThrow(RadioSettings.of(link.protocol, 1), log).close();
      return Optional.of(
          new Identity(String.valueOf(link.chip).toLowerCase(Locale.ROOT), "", Map.of()));
    } catch (IOException e) {
      terminal.note(String.valueOf(link.failure(e).getMessage()));
      return Optional.empty();
    }
  }

  private void print(Identity found) throws IOException {
    if (json) {
      Map<String, Object> object = ChipJson.versioned();
      object.put("chip", found.chip());
      if (!found.firmware().isEmpty()) {
        object.put("firmware", found.firmware());
      }
      object.putAll(found.details());
      new JsonObjects(terminal.out()).write(object);
    } else {
      String details =
          found.details().entrySet().stream().map(each -> " " + each).collect(joining());
      terminal.println(
          found.chip()
              + details
              + (found.firmware().isEmpty() ? " answers" : ": " + found.firmware()));
    }
  }
}
