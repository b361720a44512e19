package org.pmrstack.l3.dial;

import java.util.Locale;
import java.util.Optional;

/** The functions B1 to B4 of TS 102 361-2 annex C. dPMR uses B2 for all its numbers. */
final class DialledDigits {
  /** The places in a full number. */
  static final int PLACES = 7;

  private static final String SYMBOLS = "0123456789*";
  private static final int[] WEIGHTS = {1_464_100, 146_410, 14_641, 1_331, 121, 11, 1};
  private static final int DECIMAL_END = 10_000_000;
  private static final int BASE11_END = 14_641_000;

  /** The prefixes 10 to 14 hold this many fixed addresses each, after the diallable ones. */
  private static final int FIXED_PER_PREFIX = 10_000;

  private DialledDigits() {}

  static Optional<String> decimal(int address) {
    return address > 0 && address < DECIMAL_END
        ? Optional.of(String.format(Locale.ROOT, "%07d", address))
        : Optional.empty();
  }

  static int base11Address(String number) {
    int address = 0;
    for (int i = 0; i < PLACES; i++) {
      address += WEIGHTS[i] * SYMBOLS.indexOf(number.charAt(i));
    }
    return address;
  }

  static Optional<String> base11(int address) {
    if (address <= 0 || address >= BASE11_END) {
      return Optional.empty();
    }
    StringBuilder number = new StringBuilder();
    int rest = address;
    for (int weight : WEIGHTS) {
      number.append(SYMBOLS.charAt(rest / weight));
      rest %= weight;
    }
    return Optional.of(number.toString());
  }

  /** Whether this is the 8-digit number of an address that no keypad reaches. */
  static boolean isFixed(String number) {
    return number.matches("1[0-4]00[0-9]{4}");
  }

  static int fixedAddress(String number, boolean group) {
    int first = group ? BASE11_END : DECIMAL_END;
    return first
        + (number.charAt(1) - '0') * FIXED_PER_PREFIX
        + Integer.parseInt(number.substring(4));
  }

  static Optional<String> fixed(int address, boolean group) {
    int index = address - (group ? BASE11_END : DECIMAL_END);
    if (index < 0 || index >= 5 * FIXED_PER_PREFIX) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT, "1%d00%04d", index / FIXED_PER_PREFIX, index % FIXED_PER_PREFIX));
  }
}
