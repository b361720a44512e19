package org.pmrstack.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pmrstack.cli.common.Terminal;
import picocli.AutoComplete;

/** Writes the completion script for bash and zsh, which the build puts in the archive. */
final class Completion {
  private Completion() {}

  public static void main(String[] args) throws IOException {
    Files.writeString(
        Path.of(args[0]), AutoComplete.bash("pmr", Pmr.commandLine(Terminal.system())));
  }
}
