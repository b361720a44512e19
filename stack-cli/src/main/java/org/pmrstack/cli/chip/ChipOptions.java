package org.pmrstack.cli.chip;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.pmrstack.chip.Radios;
import org.pmrstack.chip.log.LinkLog;
import org.pmrstack.chip.sicomm.SicommChip;
import org.pmrstack.chip.sicomm.SicommTrace;
import org.pmrstack.chip.sicomm.Traced;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Ids;
import org.pmrstack.cli.common.InputOptions;
import org.pmrstack.cli.common.Terminal;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** A mixin: which chip is meant, and the way to read a log of its link. */
@SuppressWarnings("NullAway.Init")
final class ChipOptions {
  static final String MMDVM = "mmdvm";

  @Option(
      names = "--chip",
      paramLabel = "CHIP",
      required = true,
      description = "ct3258, sct3288 or mmdvm.")
  String chip;

  private final Terminal terminal;

  ChipOptions(Terminal terminal) {
    this.terminal = terminal;
  }

  boolean isMmdvm() {
    return chip.equalsIgnoreCase(MMDVM);
  }

  /** Whether it has a driver, and no dissector of ours. */
  boolean isOther() {
    String name = chip.toLowerCase(Locale.ROOT);
    return !isMmdvm() && !name.matches("s?ct\\d+") && Radios.chips().contains(name);
  }

  SicommChip sicomm() {
    try {
      return Ids.parse(SicommChip.class, chip.equalsIgnoreCase("sct3258") ? "ct3258" : chip);
    } catch (TypeConversionException e) {
      throw new Failure(
          "--chip " + e.getMessage() + (isMmdvm() ? ", which this command is for" : ", " + MMDVM));
    }
  }

  /** Dissects a Sicomm chip's log. */
  List<Traced> dissect(String name) {
    SicommChip sicomm = sicomm();
    return SicommTrace.dissect(read(name), sicomm);
  }

  /** Reads a file, or stdin. */
  LinkLog read(String name) {
    try {
      return name.equals(InputOptions.STDIN)
          ? LinkLog.read(terminal.in())
          : LinkLog.read(Path.of(name));
    } catch (IOException e) {
      throw Failure.of(InputOptions.label(name), e);
    }
  }
}
