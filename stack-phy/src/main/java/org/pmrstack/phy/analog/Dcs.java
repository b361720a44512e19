package org.pmrstack.phy.analog;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * A digital coded squelch: one Golay (23,12) word, repeated without a gap.
 *
 * @param code the value of the three octal digits
 * @param inverted whether every bit is complemented
 */
public record Dcs(int code, boolean inverted) implements SubAudio {
  public static final int WORD_BITS = 23;
  public static final double BIT_RATE_HZ = 134.4;

  /** The 83 codes that every radio offers. */
  public static final List<Dcs> STANDARD =
      list(
          """
          023 025 026 031 032 043 047 051 054 065 071 072 073 074 114 115 116 125 131 132 134 143
          152 155 156 162 165 172 174 205 223 226 243 244 245 251 261 263 265 271 306 311 315 331
          343 346 351 364 365 371 411 412 413 423 431 432 445 464 465 466 503 506 516 532 546 565
          606 612 624 627 631 632 654 662 664 703 712 723 731 732 734 743 754""");

  /** The 24 codes that the extended set adds. */
  public static final List<Dcs> EXTENDED =
      list(
          """
          036 053 122 145 212 225 246 252 255 266 274 325 332 356 446 452 454 455 462 523 526
          017 050 646""");

  private static final int ALL_ONES = (1 << WORD_BITS) - 1;
  private static final int GOLAY = 0xC75;
  private static final int MARKER = 0b100 << 9;

  /** Checks the range. */
  public Dcs {
    if (code >>> 9 != 0) {
      throw new IllegalArgumentException("a DCS code has nine bits, and " + code + " has more");
    }
  }

  /** Reads three octal digits, perhaps after a D and before N for normal or I for inverted. */
  public static Dcs parse(String name) {
    String text = name.replaceFirst("^[Dd]", "");
    if (!text.matches("[0-7]{3}[NnIi]?")) {
      throw new IllegalArgumentException(
          "a DCS code is three octal digits, such as 023, or 023I if inverted");
    }
    return new Dcs(Integer.parseInt(text, 0, 3, 8), text.matches(".*[Ii]"));
  }

  /** The 23 bits. The least significant is sent first, and a 1 raises the frequency. */
  public int word() {
    int data = MARKER | code;
    int word = (int) Polynomials.checkBits(data, GOLAY) << 12 | data;
    return inverted ? word ^ ALL_ONES : word;
  }

  @Override
  public String text() {
    return String.format(Locale.ROOT, "%03o%s", code, inverted ? "I" : "");
  }

  /** Nothing marks the start of a word, so all its rotations are one signal. */
  @Override
  public boolean matches(SubAudio other) {
    if (other instanceof Dcs dcs) {
      long twice = (long) word() << WORD_BITS | word();
      for (int shift = 0; shift < WORD_BITS; shift++) {
        if ((twice >>> shift & ALL_ONES) == dcs.word()) {
          return true;
        }
      }
    }
    return false;
  }

  private static List<Dcs> list(String codes) {
    return Arrays.stream(codes.split("\\s"))
        .map(digits -> new Dcs(Integer.parseInt(digits, 8), false))
        .toList();
  }
}
