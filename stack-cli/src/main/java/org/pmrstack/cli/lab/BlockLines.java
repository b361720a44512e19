package org.pmrstack.cli.lab;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.io.file.TextSource;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** Reads blocks, one a line. Each is handed on as its line ends, so a program can wait for it. */
final class BlockLines {
  private static final int MAX_LINE_CHARACTERS = 1 << 20;

  private BlockLines() {}

  /** Lines of 0 and 1, or of hex digits that are padded with zeros on the right. */
  static void readBits(InputStream in, int length, boolean hex, Consumer<Bits> blocks)
      throws IOException {
    read(
        in,
        words -> {
          String digits = String.join("", words).replaceAll("0[xX]", "");
          Bits bits = hex ? Bits.fromHex(digits) : Bits.fromBinary(digits);
          int padded = hex ? (length + 3) / 4 * 4 : length;
          if (bits.length() != padded) {
            throw new IllegalArgumentException(
                bits.length() + " bits, where a block has " + length);
          }
          blocks.accept(bits.slice(0, length));
        });
  }

  /** Lines of log-likelihood ratios. */
  static void readSoft(InputStream in, int length, Consumer<SoftBits> blocks) throws IOException {
    read(
        in,
        words -> {
          if (words.size() != length) {
            throw new IllegalArgumentException(
                words.size() + " values, where a block has " + length);
          }
          float[] llrs = new float[length];
          for (int i = 0; i < length; i++) {
            llrs[i] = ratio(words.get(i), i + 1);
          }
          blocks.accept(SoftBits.of(llrs));
        });
  }

  /** A line of ratios, each of which reads back as the same float. */
  static String text(SoftBits block) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < block.length(); i++) {
      line.append(i == 0 ? "" : " ").append(block.llr(i));
    }
    return line.toString();
  }

  private static float ratio(String word, int place) {
    try {
      // Python and MATLAB each spell infinity in their own way.
      String lower = word.toLowerCase(Locale.ROOT);
      return Float.parseFloat(
          lower.contains("inf") ? lower.replaceFirst("inf(inity)?", "Infinity") : lower);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("value " + place + " is not a number", e);
    }
  }

  private static void read(InputStream in, Consumer<List<String>> lines) throws IOException {
    TextSource text = TextSource.of(in);
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    int characters = 0;
    long line = 1;
    for (int character = 0; character >= 0; ) {
      character = text.read();
      if (++characters > MAX_LINE_CHARACTERS) {
        throw new Failure("stdin: line " + line + " is longer than a million characters");
      } else if (character > ' ' && character != '[' && character != ']') {
        word.append((char) character);
      } else if (!word.isEmpty()) {
        words.add(word.toString());
        word.setLength(0);
      }
      if (character == '\n' || character < 0) {
        hand(words, line++, lines);
        words.clear();
        characters = 0;
      }
    }
  }

  private static void hand(List<String> words, long line, Consumer<List<String>> lines) {
    try {
      if (!words.isEmpty()) {
        lines.accept(words);
      }
    } catch (IllegalArgumentException e) {
      throw new Failure("stdin: line " + line + ": " + e.getMessage());
    }
  }
}
