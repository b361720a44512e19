package org.pmrstack.io.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Utf8;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.pmrstack.io.InputException;

/**
 * Reads a table as people and spreadsheets save it: in Unicode or Windows-1252, with any line ends,
 * with tabs, semicolons, bars or commas, and with title rows. Empty rows and {@code #} comments are
 * passed over, and cells are trimmed.
 */
public final class CsvReader {
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');
  private static final int HEAD_CHARACTERS = 1 << 15;
  private static final int MAX_ROW_CHARACTERS = 1 << 16;

  /** No heading, number or name is longer, and a message may quote the cell. */
  private static final int MAX_CELL_CHARACTERS = 200;

  private static final int MAX_TITLE_ROWS = 50;
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final CharMatcher PADDING =
      CharMatcher.whitespace().or(CharMatcher.anyOf("\ufeff\u200b\u001a")).precomputed();
  private static final CharMatcher NOT_IN_KEY =
      CharMatcher.forPredicate(Character::isLetterOrDigit).negate();

  private final Charset charset;
  private final Reader reader;
  private final char[] block = new char[HEAD_CHARACTERS];
  private final StringBuilder cell = new StringBuilder();
  private final int firstAt;
  private int held;
  private int taken;
  private boolean searching;
  private char separator = ',';
  private long line;
  private long rowLine;
  private int rowCharacters;

  /** Reads the start of a stream, which stays the caller's to close. */
  public CsvReader(InputStream stream) throws IOException {
    byte[] start = stream.readNBytes(4);
    String mark = new String(start, ISO_8859_1);
    if (mark.equals("PK\3\4") || mark.equals("\u00d0\u00cf\u0011\u00e0")) {
      throw new InputException("it is a workbook or an archive; save the table as CSV");
    }
    charset = Encodings.of(mark);
    InputStream all = new SequenceInputStream(new ByteArrayInputStream(start), stream);
    // Bytes are decoded cell by cell, since only one that is not UTF-8 shows Windows-1252.
    reader = new InputStreamReader(all, charset.equals(UTF_8) ? ISO_8859_1 : charset);
    for (int count = 0; count >= 0 && held < block.length; held += Math.max(0, count)) {
      count = reader.read(block, held, block.length - held);
    }
    firstAt = mark.startsWith("\u00ef\u00bb\u00bf") ? 3 : block[0] == '\ufeff' ? 1 : 0;
  }

  /** A heading without its case, spaces and punctuation. */
  public static String key(String heading) {
    return NOT_IN_KEY.removeFrom(heading.toLowerCase(Locale.ROOT));
  }

  /**
   * Finds the separator with which one of the first rows passes a test. {@link #next} then gives
   * that row. It may be tried again with another test, until a row has been read.
   */
  public boolean seek(Predicate<List<String>> wanted) throws IOException {
    searching = true;
    for (char candidate : SEPARATORS) {
      separator = candidate;
      taken = firstAt;
      line = 1;
      for (int rows = 0; rows <= MAX_TITLE_ROWS && taken < held; rows++) {
        int rowAt = taken;
        long lineBefore = line;
        List<String> row = row();
        if (!row.isEmpty() && wanted.test(row)) {
          taken = rowAt;
          line = lineBefore;
          searching = false;
          return true;
        }
      }
    }
    return false;
  }

  /** The next row, without empty cells at its end; an empty list after the last. */
  public List<String> next() throws IOException {
    while (peek() >= 0) {
      List<String> row = row();
      if (!row.isEmpty() && !row.get(0).startsWith("#")) {
        return row;
      }
    }
    return List.of();
  }

  /** The row that {@link #seek} found, even if it is written as a comment. */
  public List<String> header() throws IOException {
    return row();
  }

  public char separator() {
    return separator;
  }

  /** The Unicode encoding, which is UTF-8 for any 8-bit text. */
  public Charset charset() {
    return charset;
  }

  /** The line on which the last row began, to start a message. */
  public String place() {
    return "line " + rowLine + ": ";
  }

  private List<String> row() throws IOException {
    List<String> cells = new ArrayList<>();
    rowLine = line;
    rowCharacters = 0;
    cell.setLength(0);
    boolean comment = peek() == '#';
    for (int next; (next = read()) >= 0 && next != '\n'; ) {
      if (next == separator) {
        cells.add(takeCell());
      } else if (next == '"' && !comment && PADDING.matchesAllOf(cell)) {
        readQuoted();
      } else {
        cell.append((char) next);
      }
    }
    cells.add(takeCell());
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** A stray quote would swallow the rows up to the next one, so a long cell must end cleanly. */
  private void readQuoted() throws IOException {
    long opened = line;
    int next = read();
    for (; next >= 0 && (next != '"' || peek() == '"'); next = read()) {
      cell.append((char) (next == '"' ? read() : next));
    }
    boolean clean = peek() < 0 || peek() == separator || peek() == '\n' || peek() == '\r';
    if (!searching && (next < 0 || line > opened && !clean)) {
      throw new InputException(place() + "a quote is not closed");
    }
  }

  private String takeCell() {
    String text = cell.toString();
    cell.setLength(0);
    if (charset.equals(UTF_8) && !CharMatcher.ascii().matchesAllOf(text)) {
      byte[] bytes = text.getBytes(ISO_8859_1);
      text = new String(bytes, Utf8.isWellFormed(bytes) ? UTF_8 : WINDOWS);
    }
    return Ascii.truncate(PADDING.trimFrom(text), MAX_CELL_CHARACTERS, "...");
  }

  /** The next character, with any line end as one {@code \n}. */
  private int read() throws IOException {
    int next = peek();
    if (next < 0) {
      return next;
    } else if (++rowCharacters > MAX_ROW_CHARACTERS) {
      throw new InputException(place() + "a quote is not closed, or the row is over 64 KiB");
    }
    taken++;
    if (next == '\r' && peek() == '\n') {
      taken++;
    }
    if (next == '\r' || next == '\n') {
      line++;
      return '\n';
    }
    return next;
  }

  private int peek() throws IOException {
    if (taken == held && !searching) {
      taken = 0;
      held = Math.max(0, reader.read(block));
    }
    return taken < held ? block[taken] : -1;
  }
}
