package org.pmrstack.sim.code;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.List;
import java.util.Locale;
import org.pmrstack.phy.Bits;

/** The lines of a code file that are not blank, each as words in lower case. */
final class WordLines {
  private static final Splitter WORDS = Splitter.on(CharMatcher.anyOf(" \t[]")).omitEmptyStrings();

  private final List<String> lines;
  private int taken;

  WordLines(List<String> lines) {
    this.lines = lines;
  }

  /** The number of the line that was taken last, from 1. */
  int number() {
    return Math.max(1, taken);
  }

  /** The next line, which stays to be taken. It is empty at the end. */
  List<String> peek() {
    int at = nextIndex();
    return at < lines.size()
        ? WORDS.splitToList(lines.get(at).toLowerCase(Locale.ROOT))
        : List.of();
  }

  List<String> take() {
    List<String> words = peek();
    checkArgument(!words.isEmpty(), "the file ends too soon");
    taken = nextIndex() + 1;
    return words;
  }

  /** Whether the next line holds numbers, and no keyword. */
  boolean numbersFollow() {
    List<String> words = peek();
    return !words.isEmpty() && !Character.isLetter(words.get(0).charAt(0));
  }

  static int whole(String word, String what, int least, int most) {
    checkArgument(
        word.matches("\\d{1,9}")
            && Integer.parseInt(word) >= least
            && Integer.parseInt(word) <= most,
        "%s must be %s to %s, not %s",
        what,
        least,
        most,
        quote(word));
    return Integer.parseInt(word);
  }

  /** Digits, in words of any length. NumPy and MATLAB save a 1 as 1.000e+00. */
  static Bits bits(List<String> words) {
    StringBuilder digits = new StringBuilder();
    for (String word : words) {
      String plain = word.indexOf('.') == 1 ? word.replaceFirst("\\.0*(e\\+0+)?$", "") : word;
      checkArgument(
          CharMatcher.anyOf("01").matchesAllOf(plain), "%s is not 0s and 1s", quote(word));
      digits.append(plain);
    }
    checkArgument(!digits.isEmpty(), "0s and 1s must follow");
    CodeFile.checkLength(digits.length());
    return Bits.fromBinary(digits);
  }

  static String quote(String word) {
    return "'" + Ascii.truncate(word, 24, "...") + "'";
  }

  private int nextIndex() {
    int at = taken;
    while (at < lines.size() && !WORDS.split(lines.get(at)).iterator().hasNext()) {
      at++;
    }
    return at;
  }
}
