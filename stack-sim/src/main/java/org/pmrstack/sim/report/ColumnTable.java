package org.pmrstack.sim.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows of named numbers and words, all with the same names in the same order. */
public record ColumnTable(List<? extends Map<String, ?>> rows) {
  /** The names. */
  public List<String> columns() {
    return rows.isEmpty() ? List.of() : List.copyOf(rows.get(0).keySet());
  }

  /** Those of these columns that it has, lined up for a terminal. */
  public List<String> text(List<String> wanted, String fractionFormat) {
    List<String> lines = new ArrayList<>(Collections.nCopies(rows.size() + 1, ""));
    for (String column : wanted.stream().filter(columns()::contains).toList()) {
      Stream<String> values = rows.stream().map(r -> brief(column, r.get(column), fractionFormat));
      List<String> cells = Stream.concat(Stream.of(column), values).toList();
      int width = 2 + cells.stream().mapToInt(String::length).reduce(8, Math::max);
      for (int i = 0; i < cells.size(); i++) {
        lines.set(i, lines.get(i) + " ".repeat(width - cells.get(i).length()) + cells.get(i));
      }
    }
    return List.copyOf(lines);
  }

  /** All the columns, under a line of their names. */
  public List<String> csv() {
    Stream<String> lines =
        rows.stream()
            .map(row -> row.values().stream().map(ColumnTable::cell).collect(joining(",")));
    return Stream.concat(Stream.of(String.join(",", columns())), lines).toList();
  }

  /** One JSON object a row, each ending with these further keys. */
  public List<String> jsonLines(Map<String, ?> common) {
    List<String> lines = new ArrayList<>();
    for (Map<String, ?> row : rows) {
      FlatJson json = new FlatJson();
      row.forEach(json::put);
      common.forEach(json::put);
      lines.add(json.toString());
    }
    return List.copyOf(lines);
  }

  private static String brief(String column, @Nullable Object value, String fractionFormat) {
    String format = column.endsWith("_db") ? "%.2f" : fractionFormat;
    return String.format(Locale.ROOT, value instanceof Double ? format : "%s", value);
  }

  /** Text is quoted where it must be, and kept from being a spreadsheet's formula. */
  private static String cell(Object value) {
    if (!(value instanceof String text) || text.matches("\\w[\\w .-]*")) {
      return value.toString();
    }
    return (text.matches("(?s)[-+=@].*") ? "\"'" : "\"") + text.replace("\"", "\"\"") + "\"";
  }
}
