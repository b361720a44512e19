package org.pmrstack.cli.lab;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.io.file.TextSource;
import org.pmrstack.io.internal.FileGuard;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.sim.Codes;
import org.pmrstack.sim.code.CodeFile;

/** A code as it is named on the command line. One from a file goes by the file's name. */
record CodeName(String name, Code code) {
  static final String HELP = "A name from pmr fec list, or a file that describes a code.";

  private static final int MAX_CHARACTERS = 20_000_000;
  private static final int MAX_LINES = 100_000;

  static CodeName of(String text, Consumer<String> notes) {
    String name = text.toLowerCase(Locale.ROOT);
    return Codes.named(name)
        .map(code -> new CodeName(name, code))
        .orElseGet(() -> read(Path.of(text), notes));
  }

  static CodeName read(Path file, Consumer<String> notes) {
    Failure.require(
        Files.exists(file), "no code is called '" + file + "' in pmr fec list, and no file is");
    String name = String.valueOf(file.getFileName());
    try {
      FileGuard.reading(file);
      return new CodeName(name, CodeFile.parse(name, lines(file), Codes.all(), notes));
    } catch (IOException e) {
      throw Failure.of(file, e);
    } catch (IllegalArgumentException e) {
      throw new Failure(file + ": " + e.getMessage());
    }
  }

  private static List<String> lines(Path file) throws IOException {
    List<String> lines = new ArrayList<>();
    try (InputStream in = Files.newInputStream(file)) {
      TextSource text = TextSource.of(in);
      StringBuilder line = new StringBuilder();
      for (int count = 0, character; (character = text.read()) >= 0; count++) {
        if (count == MAX_CHARACTERS || lines.size() == MAX_LINES) {
          throw new IOException("a code file has at most 20 million characters and 100,000 lines");
        } else if (character == '\n') {
          lines.add(line.toString());
          line.setLength(0);
        } else if (character < ' ') {
          throw new IOException("line " + (lines.size() + 1) + ": this is not text");
        } else {
          line.append((char) character);
        }
      }
      lines.add(line.toString());
    }
    return lines;
  }
}
