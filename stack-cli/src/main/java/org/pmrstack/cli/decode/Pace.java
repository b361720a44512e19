package org.pmrstack.cli.decode;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.pmrstack.cli.common.InputOptions;

/** What it costs to keep the input waiting. */
enum Pace {
  /** Nothing. */
  FILE,
  /** Its sender waits too, and results come late. */
  PIPE,
  /** Samples are lost. */
  LIVE;

  static Pace of(boolean live, List<String> names) {
    return live ? LIVE : names.stream().anyMatch(Pace::isPipe) ? PIPE : FILE;
  }

  private static boolean isPipe(String name) {
    Path path = Path.of(name);
    return name.equals(InputOptions.STDIN) || Files.exists(path) && !Files.isRegularFile(path);
  }
}
