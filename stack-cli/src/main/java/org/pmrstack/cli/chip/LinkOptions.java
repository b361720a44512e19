package org.pmrstack.cli.chip;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.ChipSettings;
import org.pmrstack.chip.Radios;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.RadioSettings;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A mixin: where a chip is, what its driver is told, and the way to open it. */
@SuppressWarnings("NullAway.Init")
final class LinkOptions {
  @Parameters(
      index = "0",
      paramLabel = "LINK",
      description = "A serial port (with @BAUD), udp:HOST:PORT, tcp:HOST:PORT or spi:BUS.SELECT.")
  String name;

  @Option(
      names = "--chip",
      paramLabel = "CHIP",
      description = "mmdvm, ct3258, sct3288, or another that has a driver.")
  @Nullable String chip;

  @Option(names = "--protocol", paramLabel = "P", description = "The system (default dmr).")
  Protocol protocol = Protocol.DMR;

  @Option(names = "--option", paramLabel = "NAME=VALUE", description = "A setting of the driver.")
  Map<String, String> options = new LinkedHashMap<>();

  @Option(names = "--record", paramLabel = "FILE", description = LogOutput.HELP)
  @Nullable Path record;

  @Option(names = "--force", description = "Replace a file that is there.")
  boolean force;

  boolean isMmdvm() {
    return ChipOptions.MMDVM.equalsIgnoreCase(chip);
  }

  LogOutput openLog() {
    return new LogOutput(record, force);
  }

  /** Opens the chip's radio, for which no software stands in. */
  Radio open(RadioSettings radio, LogOutput log) {
    try {
      return openOrThrow(radio, log);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** The same, but a chip that does not answer is an {@link IOException}. */
  Radio openOrThrow(RadioSettings radio, LogOutput log) throws IOException {
    if (chip == null) {
      throw new Failure("give --chip, one of " + String.join(", ", Radios.chips()));
    }
    ChipSettings.Builder settings =
        log.tap(ChipSettings.builder(radio).chip(chip).link(name).requireChip(true));
    options.forEach(settings::option);
    try {
      return Radios.open(settings.build()).radio();
    } catch (UnsupportedOperationException e) {
      throw new Failure(chip + ": " + e.getMessage());
    }
  }

  Failure failure(IOException e) {
    String cause = String.valueOf(e.getMessage());
    return new Failure(cause.contains(name) ? cause : name + ": " + cause);
  }
}
