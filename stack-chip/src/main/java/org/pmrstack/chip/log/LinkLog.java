package org.pmrstack.chip.log;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.pmrstack.phy.Bits;

/**
 * The bytes that went over a link, read from hex text, a binary dump or a logic analyser's CSV. It
 * knows no chip.
 *
 * @param chunks in the log's order
 */
public record LinkLog(List<Chunk> chunks) {
  /** The size of the greatest log that is read. */
  public static final int MAX_BYTES = 32 << 20;

  /** Control characters but for white space, a terminal's escape and DOS's end of file. */
  private static final Pattern BINARY = Pattern.compile("[\\x00-\\x08\\x0e-\\x19\\x1c-\\x1f]");

  /**
   * The bytes of one line, or of one cell of a table.
   *
   * @param sender absent if the log does not say
   */
  public record Chunk(Place place, Optional<Side> sender, Bits bytes) {}

  /** Copies the list. */
  public LinkLog {
    chunks = List.copyOf(chunks);
  }

  /** Reads a file in any of the forms. */
  public static LinkLog read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in);
    }
  }

  /**
   * Reads a stream to its end.
   *
   * @throws IOException also if it is too long, has a line that cannot be read, or holds no bytes
   */
  public static LinkLog read(InputStream in) throws IOException {
    byte[] bytes = readAll(in);
    String text = new String(bytes, charsetOf(bytes));
    // A stray one in a terminal's capture does not make it binary.
    if (BINARY.matcher(text).results().count() * 100 > text.length()) {
      Place start = new Place(OptionalInt.empty(), OptionalDouble.empty());
      return new LinkLog(List.of(new Chunk(start, Optional.empty(), Bits.fromBytes(bytes))));
    }
    return parse(text);
  }

  /** Reads hex text or CSV. */
  public static LinkLog parse(String text) throws IOException {
    List<String> lines =
        text.replaceAll("\\e\\[[0-9;]*m|[\\uFEFF\\u200B\\x00\\x1a]", "")
            .replaceAll("[\\h&&[^\\t]]", " ")
            .lines()
            .toList();
    Optional<CsvLog> table = CsvLog.find(lines);
    List<Chunk> chunks = table.isPresent() ? table.get().chunks() : HexLog.chunks(lines);
    if (chunks.isEmpty()) {
      throw new IOException(
          "no bytes in the log; expected hex such as 84 A9 61, or CSV with a header");
    }
    return new LinkLog(chunks);
  }

  /** In blocks, so that a log is refused before it is held twice. */
  private static byte[] readAll(InputStream in) throws IOException {
    List<byte[]> blocks = new ArrayList<>();
    for (byte[] block = in.readNBytes(1 << 20); block.length > 0; block = in.readNBytes(1 << 20)) {
      if (blocks.size() == MAX_BYTES >> 20) {
        throw new IOException("the log is longer than " + blocks.size() + " MiB; split it");
      }
      blocks.add(block);
    }
    return Bytes.concat(blocks.toArray(byte[][]::new));
  }

  /** Only comments can hold more than ASCII, so any 8-bit code page reads well enough as UTF-8. */
  private static Charset charsetOf(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | bytes[1] & 0xff;
    if (mark == 0xfeff || mark == 0xfffe) {
      return UTF_16;
    }
    int[] letters = new int[2];
    for (int i = 0; i < bytes.length; i++) {
      letters[i % 2] += bytes[i] >= '\t' && bytes[Math.min(i ^ 1, bytes.length - 1)] == 0 ? 1 : 0;
    }
    double most = 0.9 * bytes.length / 2;
    return letters[0] > most ? UTF_16LE : letters[1] > most ? UTF_16BE : UTF_8;
  }
}
