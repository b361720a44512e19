package org.pmrstack.io.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.pmrstack.io.InputException;
import org.pmrstack.io.internal.CsvReader;
import org.pmrstack.io.internal.FileGuard;

/** A table's header, in which a column is found by a pattern for its {@link #key}. */
record Columns(List<String> headings) {
  static final int NONE = -1;

  static InputStream open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new InputException("it is a folder, not a CSV file");
    }
    FileGuard.reading(file);
    return Files.newInputStream(file);
  }

  /** The cell of a row, which may be shorter than the header. */
  static String cell(List<String> row, int column) {
    return column >= 0 && column < row.size() ? row.get(column) : "";
  }

  /** Refuses a row that is one cell only because it has another separator than the header. */
  static void checkSeparator(List<String> row) throws InputException {
    if (row.size() == 1 && row.get(0).matches("(?s)\\d+\\s*[\\t;|,].+")) {
      throw new InputException("it has another separator than the first row");
    }
  }

  /**
   * Finds the first row of a table that has two columns and no header. A header that was not
   * understood may mean anything, so only titles of one cell may stand before it.
   */
  static boolean seekBareRow(CsvReader table, Predicate<List<String>> fits) throws IOException {
    if (!table.seek(row -> row.size() == 2 && fits.test(row))) {
      return false;
    }
    char separator = table.separator();
    String place = table.place();
    return table.seek(
            row -> table.separator() == separator && row.size() > 1 && !row.get(0).startsWith("#"))
        && table.place().equals(place);
  }

  boolean has(String pattern) {
    return headings.stream().anyMatch(heading -> key(heading).matches(pattern));
  }

  /** The column of the first pattern that any matches. Two that match the same are ambiguous. */
  int find(String what, String... patterns) throws InputException {
    for (String pattern : patterns) {
      int[] found =
          IntStream.range(0, headings.size())
              .filter(column -> key(headings.get(column)).matches(pattern))
              .toArray();
      if (found.length > 1) {
        throw new InputException(
            "it is ambiguous: both '%s' and '%s' could hold the %s; rename or delete one"
                .formatted(headings.get(found[0]), headings.get(found[1]), what));
      } else if (found.length == 1) {
        return found[0];
      }
    }
    return NONE;
  }

  /** A heading without remarks in brackets, case, spaces and punctuation. */
  private static String key(String heading) {
    return CsvReader.key(heading.replaceFirst("(?s)[(\\[](?!(?i)hex).*", ""));
  }
}
