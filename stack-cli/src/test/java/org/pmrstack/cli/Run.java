package org.pmrstack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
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
}
