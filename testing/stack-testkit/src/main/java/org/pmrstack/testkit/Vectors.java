package org.pmrstack.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads tab-separated known answers: comment lines, a line of column names, then rows. */
public final class Vectors {
  private Vectors() {}

  /** One line of a table, by column name. */
  public record Row(Map<String, String> cells) {
    public String text(String column) {
      String cell = cells.get(column);
      if (cell == null) {
        throw new IllegalArgumentException("no column " + column + " in " + cells.keySet());
      }
      return cell;
    }

    public int decimal(String column) {
      return Integer.parseInt(text(column));
    }

    public long hex(String column) {
      return Long.parseUnsignedLong(text(column), 16);
    }

    /** Whether the cell holds a value; the tables write a dash where none applies. */
    public boolean has(String column) {
      return !text(column).equals("-");
    }
  }

  /** The rows of a table in test-vectors/, such as {@code "dmr/cach.tsv"}. */
  public static List<Row> rows(String name) {
    return rows(Project.file("test-vectors/" + name));
  }

  /** The rows of any such table. There is at least one, so a loop over them tests something. */
  public static List<Row> rows(Path file) {
    List<String[]> lines;
    try {
      lines =
          Files.readAllLines(file).stream()
              .filter(line -> !line.isEmpty() && !line.startsWith("#"))
              .map(line -> line.split("\t", -1))
              .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (lines.size() < 2) {
      throw new IllegalArgumentException(file + " has no rows");
    }
    return lines.stream().skip(1).map(cells -> row(lines.get(0), cells)).toList();
  }

  private static Row row(String[] columns, String[] cells) {
    Map<String, String> named = new LinkedHashMap<>();
    for (int i = 0; i < cells.length; i++) {
      named.put(columns[i], cells[i]);
    }
    return new Row(named);
  }
}
