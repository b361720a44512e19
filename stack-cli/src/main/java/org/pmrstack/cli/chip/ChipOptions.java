package org.pmrstack.cli.chip;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.pmrstack.chip.log.LinkLog;
import org.pmrstack.chip.sicomm.SicommChip;
import org.pmrstack.chip.sicomm.SicommTrace;
import org.pmrstack.chip.sicomm.Traced;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.InputOptions;
import org.pmrstack.cli.common.Terminal;
import picocli.CommandLine.Option;

/** A mixin: which Sicomm chip is meant, and the way to read a log of its link. */
@SuppressWarnings("NullAway.Init")
final class ChipOptions {
  @Option(
      names = "--chip",
      paramLabel = "CHIP",
      required = true,
      description = "ct3258 or sct3288.")
  SicommChip chip;

  private final Terminal terminal;

  ChipOptions(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Dissects a file, or stdin. */
  List<Traced> dissect(String name) {
    try {
      LinkLog log =
          name.equals(InputOptions.STDIN)
              ? LinkLog.read(terminal.in())
              : LinkLog.read(Path.of(name));
      return SicommTrace.dissect(log, chip);
    } catch (IOException e) {
      throw Failure.of(InputOptions.label(name), e);
    }
  }
}
