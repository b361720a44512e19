package org.pmrstack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pmrstack.cli.common.Terminal;

/** What one command line did. */
public record Run(int exit, String out, String err) {
  public static Run of(String... arguments) {
    return withInput("", arguments);
  }

  public static Run withInput(String text, String... arguments) {
    return withInput(text.getBytes(UTF_8), arguments);
  }

  public static Run withInput(byte[] stdin, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exit = Pmr.run(new Terminal(new ByteArrayInputStream(stdin), out, err, false), arguments);
    return new Run(exit, out.toString(UTF_8), err.toString(UTF_8));
  }

  /**
   * The command in a JVM of its own. {@code ./pmr} would rebuild the jars that the tests run on.
   */
  public static ProcessBuilder process(List<String> launcher, String... arguments) {
    List<String> command = new ArrayList<>(launcher);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", "-cp"));
    command.addAll(List.of(System.getProperty("java.class.path"), Pmr.class.getName()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }
}
