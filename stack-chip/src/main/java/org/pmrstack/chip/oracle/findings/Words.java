package org.pmrstack.chip.oracle.findings;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.Bits;

/** Pieces of the oracle's sentences. */
public final class Words {
  private static final Set<String> CAPITALS =
      Set.of(
          "lc", "pi", "csbk", "mbc", "usbd", "emb", "cch", "crc", "rs", "end", "cach", "tact",
          "lich", "sacch", "facch1", "udch", "cac", "ran");

  private Words() {}

  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** A name in snake case as it is spoken: "voice LC header". */
  public static String spoken(String id) {
    return Arrays.stream(id.split("_"))
        .map(word -> word.length() == 1 || CAPITALS.contains(word) ? upper(word) : word)
        .collect(joining(" "));
  }

  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  public static String value(@Nullable Object value) {
    return value instanceof Bits bits ? bits.toHex() : value == null ? "absent" : value.toString();
  }

  private static String upper(String word) {
    return word.toUpperCase(Locale.ROOT);
  }
}
