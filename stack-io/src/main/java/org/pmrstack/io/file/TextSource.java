package org.pmrstack.io.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Locale;
import org.pmrstack.io.InputException;
import org.pmrstack.io.internal.Encodings;

/**
 * The characters of a text input, in UTF-8, UTF-16 or UTF-32. Each line ends in one {@code \n},
 * each separator reads as a space, and comments from {@code #} to the line's end are dropped.
 */
public final class TextSource {
  private final Reader reader;
  private final char[] block = new char[4096];
  private int held;
  private int taken;
  private long line = 1;
  private int previous = -1;

  TextSource(ByteSource source) throws IOException {
    Charset charset = Encodings.of(source.peekText(4));
    reader = new InputStreamReader(source.stream(Long.MAX_VALUE), charset);
  }

  /** The text in a stream. */
  public static TextSource of(InputStream stream) throws IOException {
    return new TextSource(ByteSource.of(stream));
  }

  /** The next character; -1 at the end. */
  public int read() throws IOException {
    int character = next();
    if (character == '#') {
      while (character != '\n' && character >= 0) {
        character = next();
      }
    }
    return character > ' ' && character < 0x7F && ",;:\"".indexOf(character) < 0
        ? character
        : isSeparator(character) ? ' ' : character;
  }

  /** Whether the next read may have to wait. */
  boolean isDrained() {
    return taken == held;
  }

  /** A fault on the line of the last character read. */
  InputException fault(String what) {
    return new InputException("line " + line + ": " + what);
  }

  /** A character as it can be shown in a message. */
  static String describe(int character) {
    return character > ' ' && character < 0x7F
        ? "'" + (char) character + "'"
        : String.format(Locale.ROOT, "U+%04X", character);
  }

  private int next() throws IOException {
    int character = nextRaw();
    if (previous == '\r' && character == '\n') {
      character = nextRaw();
    }
    if (character >= 0 && (previous == '\n' || previous == '\r')) {
      line++;
    }
    previous = character;
    return character == '\r' ? '\n' : character;
  }

  private int nextRaw() throws IOException {
    if (taken == held) {
      taken = 0;
      held = Math.max(0, reader.read(block));
    }
    return taken < held ? block[taken++] : -1;
  }

  /** The marks of byte order and of a DOS file's end count too. */
  private static boolean isSeparator(int character) {
    return "\t,;:\"\u001a\u200b\ufeff".indexOf(character) >= 0 || Character.isSpaceChar(character);
  }
}
