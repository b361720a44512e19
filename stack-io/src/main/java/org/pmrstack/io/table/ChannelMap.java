package org.pmrstack.io.table;

import com.google.common.collect.ImmutableSortedMap;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.pmrstack.io.InputException;
import org.pmrstack.io.internal.CsvReader;

/** Reads the frequencies of a trunked site's channel numbers from a CSV file. */
public final class ChannelMap {
  private static final int MAX_CHANNEL = 0xFFFF;
  private static final String NUMBER = "(lcn|lsn|lpcn|ch|chan|channel|repeater)(number|no|nr|id)?";
  private static final String UNIT = "(in)?([kmg]?hz)?";
  private static final String FREQUENCY = "(freq|frequency)" + UNIT + "|[kmg]?hz";
  private static final String DOWNLINK = "(output|downlink)(freq|frequency)?" + UNIT;

  /** Whether a radio's or the site's is not said, so one alone is taken and both are refused. */
  private static final String ONE_WAY = "(rx|tx|receive|transmit)(freq|frequency)?" + UNIT;

  private final CsvReader table;
  private final Map<Integer, Long> channels = new HashMap<>();
  private int numberAt = 0;
  private int frequencyAt = 1;
  private String heading = "";

  private ChannelMap(CsvReader table) {
    this.table = table;
  }

  /**
   * The frequencies in Hz on which the site transmits, by channel number. The columns are found by
   * their headings, such as {@code LCN} and {@code Frequency}; with none, they are those two.
   *
   * @throws InputException if the file is ambiguous, or a row cannot be read
   */
  public static Map<Integer, Long> read(Path file) throws IOException {
    try (InputStream stream = Columns.open(file)) {
      return new ChannelMap(new CsvReader(stream)).readAll();
    }
  }

  private Map<Integer, Long> readAll() throws IOException {
    int width = 2;
    if (table.seek(row -> isHeader(new Columns(row)))) {
      Columns columns = new Columns(table.header());
      numberAt = columns.find("channel number", NUMBER);
      frequencyAt = columns.find("frequency", DOWNLINK, FREQUENCY, ONE_WAY);
      heading = columns.headings().get(frequencyAt);
      width = columns.headings().size();
    } else if (!Columns.seekBareRow(table, ChannelMap::isBareRow)) {
      throw new InputException("no row names its columns; start it with: channel,frequency");
    }
    for (List<String> row = table.next(); !row.isEmpty(); row = table.next()) {
      try {
        add(row, width);
      } catch (InputException e) {
        throw new InputException(table.place() + e.getMessage());
      }
    }
    if (channels.isEmpty()) {
      throw new InputException("it holds no channel with a frequency");
    }
    return ImmutableSortedMap.copyOf(channels);
  }

  private void add(List<String> row, int width) throws InputException {
    Columns.checkSeparator(row);
    String numberText = Columns.cell(row, numberAt);
    String frequencyText = Columns.cell(row, frequencyAt);
    // A note, a repeated header, or a channel whose frequency is yet to be found.
    if (CsvReader.key(frequencyText).isEmpty()
        || row.size() == 1 && frequencyText.matches("\\pL.*")
        || isHeader(new Columns(row))) {
      return;
    }
    if (table.separator() == ',' && mayBeSplit(row, width)) {
      throw new InputException(
          "it is ambiguous: '%s,%s' may be one number; write it with a decimal point"
              .formatted(frequencyText, row.get(frequencyAt + 1)));
    }
    OptionalInt number = Numbers.whole(numberText, MAX_CHANNEL, table.separator());
    OptionalLong hz = Numbers.hertz(frequencyText, heading);
    if (number.isEmpty()) {
      throw new InputException("'" + numberText + "' is not a channel number, 0 to 65535");
    } else if (hz.isEmpty()) {
      throw new InputException(
          "'%s'%s is not a frequency of 25 MHz to 3 GHz"
              .formatted(frequencyText, heading.isEmpty() ? "" : " under '" + heading + "'"));
    }
    Long before = channels.put(number.getAsInt(), hz.getAsLong());
    if (before != null && before != hz.getAsLong()) {
      throw new InputException(
          "it is ambiguous: channel %s is at both %s and %s Hz; keep one site in a file"
              .formatted(number.getAsInt(), before, hz.getAsLong()));
    }
  }

  /** A decimal comma with no quotes around it makes two cells of 461,2125. */
  private boolean mayBeSplit(List<String> row, int width) {
    return (row.size() > width || frequencyAt + 1 != numberAt)
        && Columns.cell(row, frequencyAt).matches("\\d{2,4}")
        && Columns.cell(row, frequencyAt + 1).matches(row.size() > width ? "\\d+" : "\\d{3,}");
  }

  private static boolean isHeader(Columns columns) {
    return columns.has(NUMBER) && columns.has(String.join("|", DOWNLINK, FREQUENCY, ONE_WAY));
  }

  private static boolean isBareRow(List<String> row) {
    return row.get(0).matches("\\d+") && row.get(1).matches("\\d.*");
  }
}
