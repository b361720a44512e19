package org.pmrstack.chip.log;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pmrstack.phy.Bits;

/** A logic analyser's export of decoded bytes: one column for each wire, or one for both. */
final class CsvLog {
  private static final int MAX_TITLE_LINES = 30;
  private static final Pattern DATA =
      Pattern.compile("(mosi|miso|copi|cipo|txd?|rxd?|value|data|hex|bytes?)( ?[(\\[].*| data)?");
  private static final Pattern DIRECTION = Pattern.compile("dir|direction|sender|name|channel");

  private final List<String> lines;
  private final int headerIndex;
  private final char delimiter;
  private final List<String> header;

  private CsvLog(List<String> lines, int headerIndex, char delimiter) {
    this.lines = lines;
    this.headerIndex = headerIndex;
    this.delimiter = delimiter;
    header = cells(lines.get(headerIndex).toLowerCase(Locale.ROOT));
  }

  /** The table, if one of the first lines is a header that names a column of bytes. */
  static Optional<CsvLog> find(List<String> lines) {
    return IntStream.range(0, Math.min(lines.size(), MAX_TITLE_LINES))
        .boxed()
        .flatMap(i -> ",;\t|".chars().mapToObj(delimiter -> new CsvLog(lines, i, (char) delimiter)))
        .filter(CsvLog::hasHeader)
        .findFirst();
  }

  List<LinkLog.Chunk> chunks() throws IOException {
    int[] data = columns(DATA);
    int[] time = columns(Pattern.compile(".*time.*"));
    int[] direction = columns(DIRECTION);
    boolean decimal = isDecimal(data);
    List<LinkLog.Chunk> chunks = new ArrayList<>();
    for (int i = headerIndex + 1; i < lines.size(); i++) {
      List<String> row = row(i);
      Place place = new Place(OptionalInt.of(i + 1), seconds(row, time));
      for (int column : data) {
        if (!cell(row, column).isEmpty()) {
          Optional<Side> sender = senderIn(header.get(column));
          for (int named : direction) {
            sender = sender.or(() -> senderIn(cell(row, named)));
          }
          chunks.add(new LinkLog.Chunk(place, sender, bytes(cell(row, column), decimal, i + 1)));
        }
      }
    }
    return chunks;
  }

  private boolean hasHeader() {
    return header.size() > 1
        && columns(DATA).length > 0
        && header.stream().noneMatch(cell -> cell.matches("(0x)?\\p{XDigit}{2}\\b.*|\\d.*"));
  }

  private int[] columns(Pattern name) {
    return IntStream.range(0, header.size())
        .filter(i -> name.matcher(header.get(i)).matches())
        .toArray();
  }

  /** Bare numbers are decimal if some have three digits, which no hex byte or word has. */
  private boolean isDecimal(int[] data) {
    List<String> cells =
        IntStream.range(headerIndex + 1, lines.size())
            .mapToObj(this::row)
            .flatMap(row -> IntStream.of(data).mapToObj(column -> cell(row, column)))
            .toList();
    return cells.stream().anyMatch(cell -> cell.matches("\\d{3}(\\.0+)?"))
        && cells.stream().noneMatch(cell -> cell.matches("(?i)0x.*|\\d?[a-f]\\d?|[a-f]{2}"));
  }

  private static Bits bytes(String cell, boolean decimal, int line) throws IOException {
    String bad = "line " + line + ": \"" + cell.replaceAll("\\p{C}", "?") + "\" is not a byte";
    if (decimal) {
      Double value = cell.matches("\\d+(\\.0+)?") ? Doubles.tryParse(cell) : null;
      if (value == null || value > 0xff) {
        throw new IOException(bad);
      }
      return Bits.of(value.intValue(), 8);
    }
    StringBuilder hex = new StringBuilder();
    for (String token : HexLog.tokens(cell)) {
      hex.append(HexLog.digits(token).orElseThrow(() -> new IOException(bad + "; export as hex")));
    }
    if (hex.isEmpty()) {
      throw new IOException(bad);
    }
    return Bits.fromHex(hex);
  }

  private static Optional<Side> senderIn(String text) {
    return HexLog.tokens(text).stream().flatMap(word -> Labels.sender(word).stream()).findFirst();
  }

  private static OptionalDouble seconds(List<String> row, int[] time) {
    Double value = time.length == 0 ? null : Doubles.tryParse(cell(row, time[0]).replace(',', '.'));
    return value == null || !Double.isFinite(value)
        ? OptionalDouble.empty()
        : OptionalDouble.of(value);
  }

  /** A comment or a repeated header has no cells. */
  private List<String> row(int index) {
    String line = lines.get(index);
    boolean comment = line.startsWith("#") && cells(line).size() != header.size();
    return comment || line.equals(lines.get(headerIndex)) ? List.of() : cells(line);
  }

  private static String cell(List<String> row, int column) {
    return column < row.size() ? row.get(column) : "";
  }

  private List<String> cells(String line) {
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= line.length(); i++) {
      if (i == line.length() || line.charAt(i) == delimiter && !quoted) {
        cells.add(line.substring(start, i).replace("\"", "").strip());
        start = i + 1;
      } else if (line.charAt(i) == '"') {
        quoted = !quoted;
      }
    }
    return cells;
  }
}
