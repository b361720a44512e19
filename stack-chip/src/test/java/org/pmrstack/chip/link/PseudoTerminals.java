package org.pmrstack.chip.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import org.pmrstack.testkit.Project;

/** Two real pseudo-terminals that socat joins, as a null-modem cable would. */
public record PseudoTerminals(Process socat, String host, String device) implements AutoCloseable {
  /** Makes them under names in this folder. */
  public static PseudoTerminals in(Path folder) throws IOException {
    String host = folder.resolve("host").toString();
    String device = folder.resolve("device").toString();
    String pty = "pty,raw,echo=0,link=";
    Process socat =
        new ProcessBuilder(
                Project.program("socat").toString(), "-d", "-d", pty + host, pty + device)
            .start();
    BufferedReader log = socat.errorReader();
    assertThat(log.lines().anyMatch(line -> line.contains("starting data transfer"))).isTrue();
    return new PseudoTerminals(socat, host, device);
  }

  @Override
  public void close() {
    socat.destroy();
    socat.onExit().join();
  }
}
