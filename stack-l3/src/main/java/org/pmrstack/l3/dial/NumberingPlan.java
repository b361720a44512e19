package org.pmrstack.l3.dial;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Optional;
import java.util.OptionalInt;

/**
 * How the numbers that people dial map to 24-bit addresses. A number that a plan does not have is
 * refused with an {@link IllegalArgumentException}.
 */
public enum NumberingPlan {
  /** ETSI TS 102 361-2 annex C: decimal individual numbers, and base-11 talkgroup numbers. */
  DMR,
  /** dPMR's configured addressing, in which individuals and groups share the base-11 numbers. */
  DPMR,
  /** The same with the all-calls of TS 102 658 up to V2.1.1, which are the CT3258's default. */
  DPMR_OLD_ALL_CALL,
  /** dPMR446's initial addressing: the common IDs 1 to 254, and 255 for everyone. */
  DPMR_INITIAL;

  private static final String EVERYONE = "*******";
  private static final String PREFIX_ALL_CALL = "******";
  private static final int COMMON_ID_FILL = 0xFFFF;

  /** The address of one radio, from its full number. */
  public int individual(String number) {
    if (this == DPMR_INITIAL) {
      return commonId(number, 254);
    }
    if (this == DMR && DialledDigits.isFixed(number)) {
      return DialledDigits.fixedAddress(number, false);
    }
    checkArgument(number.matches("[0-9]{7}"), "an individual number has 7 digits: %s", number);
    checkDiallable(number);
    return this == DMR ? Integer.parseInt(number) : DialledDigits.base11Address(number);
  }

  /** The address of a group or an all-call, from its full number. */
  public int group(String number) {
    if (this == DPMR_INITIAL) {
      return commonId(number, 255);
    }
    if (number.equals(EVERYONE)) {
      return allCall();
    }
    if (number.matches("[0-9]\\*{6}")) {
      return prefixAllCall(number.charAt(0) - '0');
    }
    if (this == DMR && DialledDigits.isFixed(number)) {
      return DialledDigits.fixedAddress(number, true);
    }
    checkArgument(
        number.matches("[0-9]{3}[0-9*]{4}"),
        "a group number has 7 places, with * only in the last four: %s",
        number);
    checkArgument(
        this == DMR || number.matches("[0-9]+\\**"), "no digit may follow a * in dPMR: %s", number);
    checkDiallable(number);
    return DialledDigits.base11Address(number);
  }

  /** The address that calls every radio. */
  public int allCall() {
    return this == DMR || this == DPMR_INITIAL ? 0xFFFFFF : 0xF833A6;
  }

  /**
   * The full number of an address, if it has one. An old dPMR all-call to one of the prefixes 0 to
   * 8 reads as the ordinary group whose address it shares.
   *
   * @param group whether the address was sent as a group's; only DMR tells them apart
   */
  public Optional<String> number(int address, boolean group) {
    if (this == DPMR_INITIAL) {
      boolean common = (address & COMMON_ID_FILL) == COMMON_ID_FILL && address >>> 24 == 0;
      return common && address > COMMON_ID_FILL
          ? Optional.of(Integer.toString(address >> 16))
          : Optional.empty();
    }
    if (this == DMR && !group) {
      return DialledDigits.decimal(address).or(() -> DialledDigits.fixed(address, false));
    }
    return DialledDigits.base11(address)
        .or(() -> this == DMR ? DialledDigits.fixed(address, true) : Optional.empty())
        .or(() -> allCallNumber(address));
  }

  /** The all-call for a radio's own prefix, if its number has one. */
  OptionalInt prefixAllCallOf(int ownAddress) {
    Optional<String> own = number(ownAddress, false);
    if (this == DPMR_INITIAL || own.isEmpty()) {
      return OptionalInt.empty();
    }
    String prefix = own.get().substring(0, own.get().length() - PREFIX_ALL_CALL.length());
    return prefix.equals("*")
        ? OptionalInt.empty()
        : OptionalInt.of(prefixAllCall(Integer.parseInt(prefix)));
  }

  private int prefixAllCall(int prefix) {
    return switch (this) {
      case DMR -> 0xFFFFF0 + prefix;
      case DPMR -> 0xF8339C + prefix;
      case DPMR_OLD_ALL_CALL -> DialledDigits.base11Address(prefix + PREFIX_ALL_CALL);
      case DPMR_INITIAL -> throw new IllegalStateException("common IDs have no prefix");
    };
  }

  private Optional<String> allCallNumber(int address) {
    for (int prefix = 0; prefix <= 9; prefix++) {
      if (address == prefixAllCall(prefix)) {
        return Optional.of(prefix + PREFIX_ALL_CALL);
      }
    }
    return address == allCall() ? Optional.of(EVERYONE) : Optional.empty();
  }

  private static void checkDiallable(String number) {
    checkArgument(!number.endsWith("000000"), "%s is reserved and cannot be dialled", number);
  }

  private static int commonId(String number, int most) {
    int id = number.matches("[0-9]{1,3}") ? Integer.parseInt(number) : 0;
    checkArgument(id >= 1 && id <= most, "a common ID is 1 to %s, not %s", most, number);
    return id << 16 | COMMON_ID_FILL;
  }
}
