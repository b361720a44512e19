package org.pmrstack.chip.spi.cml;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The user's Function Image, with the values that CML publishes beside it.
 *
 * @param segments the two blocks of code, and the empty one that activates them
 * @param checksums four words, in no particular order
 */
public record FunctionImage(List<Segment> segments, List<Integer> checksums, int activationCode) {
  private static final Pattern COMMENT =
      Pattern.compile("/\\*.*?(?:\\*/|\\z)|//[^\\n]*", Pattern.DOTALL);
  private static final Pattern ARRAY = Pattern.compile("=\\s*+\\{([^{}]*+)}");
  private static final Pattern NUMBER =
      Pattern.compile("(0[xX]\\p{XDigit}{1,7}|0|[1-9]\\d{0,4})[uU]?");

  /** Words for the chip's memory, and the length that the header states. */
  public record Segment(int address, int length, List<Integer> words) {}

  /**
   * Reads a C header that defines DB1_PTR, DB1_LEN, DB2_PTR, DB2_LEN, ACTIVATE_PTR and ACTIVATE_LEN
   * (CMX8341 figure 16), and holds the two blocks as arrays.
   */
  public static FunctionImage parse(String header, String checksums, String activationCode) {
    String text = COMMENT.matcher(header).replaceAll(" ");
    List<String> arrays = ARRAY.matcher(text).results().map(found -> found.group(1)).toList();
    checkArgument(arrays.size() == 2, "a Function Image has 2 arrays, not %s", arrays.size());
    List<Segment> segments = new ArrayList<>();
    for (int i = 1; i <= 2; i++) {
      List<Integer> words =
          Splitter.on(',')
              .trimResults()
              .omitEmptyStrings()
              .splitToStream(arrays.get(i - 1))
              .map(word -> word(word, "an array"))
              .toList();
      int length = define(text, "DB" + i + "_LEN");
      checkArgument(
          words.size() == length,
          "DB%s_LEN is %s, but its array has %s words",
          i,
          length,
          words.size());
      segments.add(new Segment(define(text, "DB" + i + "_PTR"), length, words));
    }
    segments.add(
        new Segment(define(text, "ACTIVATE_PTR"), define(text, "ACTIVATE_LEN"), List.of()));
    List<Integer> sums = new ArrayList<>();
    for (String sum : Splitter.on(',').trimResults().split(checksums)) {
      int value = longWord(sum, "each checksum");
      sums.addAll(List.of(value >>> 16, value & 0xffff));
    }
    checkArgument(sums.size() == 4, "give both checksums, with a comma between them");
    return new FunctionImage(segments, sums, longWord(activationCode, "the activation code"));
  }

  private static int define(String text, String name) {
    Matcher line =
        Pattern.compile("#define\\s++" + name + "\\s++\\(?(\\w+)", Pattern.CASE_INSENSITIVE)
            .matcher(text);
    checkArgument(line.find(), "the Function Image does not define %s", name);
    return word(line.group(1), name);
  }

  private static int word(String text, String where) {
    Matcher number = NUMBER.matcher(text);
    int value = number.matches() ? Integer.decode(number.group(1)) : -1;
    checkArgument(
        value >> 16 == 0, "%s of the Function Image holds what is no 16-bit number", where);
    return value;
  }

  private static int longWord(String text, String what) {
    checkArgument(text.matches("(0[xX])?\\p{XDigit}{8}"), "%s is eight hex digits", what);
    return HexFormat.fromHexDigits(text.substring(text.length() - 8));
  }
}
