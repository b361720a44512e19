package org.pmrstack.l3.dial;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.pmrstack.l3.event.CallInfo;

/**
 * One radio's place in a numbering plan. It turns keys into calls, and says which calls are for
 * this radio.
 *
 * @param ownAddress the radio's address on air
 * @param groups the addresses in its table of groups
 * @param maskedPlaces how many leading places, 0 to 6, always come from the radio's own number
 * @param wildcards whether a {@code *} stands for every digit; turn it off where group addresses
 *     are plain numbers, as on most DMR networks
 */
public record Dialler(
    NumberingPlan plan, int ownAddress, List<Integer> groups, int maskedPlaces, boolean wildcards) {

  /** Checks the ranges and copies the table. */
  public Dialler {
    checkAddress(ownAddress);
    groups = List.copyOf(groups);
    groups.forEach(Dialler::checkAddress);
    checkArgument(
        maskedPlaces >= 0 && maskedPlaces < DialledDigits.PLACES,
        "the mask covers 0 to 6 places, not %s",
        maskedPlaces);
  }

  /** A radio with this full number, no groups and no mask. */
  public static Dialler of(NumberingPlan plan, String ownNumber) {
    return ofAddress(plan, plan.individual(ownNumber));
  }

  /** A radio with this address on air, no groups and no mask. */
  public static Dialler ofAddress(NumberingPlan plan, int ownAddress) {
    return new Dialler(plan, ownAddress, List.of(), 0, true);
  }

  /** This radio with a table of groups, given by their full numbers. */
  public Dialler withGroups(String... numbers) {
    return withGroupAddresses(List.of(numbers).stream().map(plan::group).toList());
  }

  /** This radio with a table of groups, given by their addresses on air. */
  public Dialler withGroupAddresses(List<Integer> addresses) {
    return new Dialler(plan, ownAddress, addresses, maskedPlaces, wildcards);
  }

  public Dialler withMask(int places) {
    return new Dialler(plan, ownAddress, groups, places, wildcards);
  }

  public Dialler withWildcards(boolean enabled) {
    return new Dialler(plan, ownAddress, groups, maskedPlaces, enabled);
  }

  /**
   * Reads a string of the keys 0 to 9, {@code *} and {@code #}. The closing {@code #} may be left
   * out.
   *
   * @throws IllegalArgumentException if the plan gives the keys no meaning
   */
  public Dialled dial(String keys) {
    return new Keypad(this).read(keys);
  }

  /**
   * Like {@link #dial}, for keys that must be a call to a radio or a group.
   *
   * @throws IllegalArgumentException if they are anything else
   */
  public CallInfo call(String keys) {
    if (dial(keys) instanceof Dialled.Call call) {
      return call.info();
    }
    throw new IllegalArgumentException(keys + " is not a call to a radio or a group");
  }

  /**
   * Whether a called address means this radio.
   *
   * @param group whether it was sent as a group's; only DMR tells them apart
   */
  public Match match(int address, boolean group) {
    boolean either = plan != NumberingPlan.DMR;
    if ((either || !group) && address == ownAddress) {
      return Match.INDIVIDUAL;
    }
    if (address == plan.allCall()
        || plan.prefixAllCallOf(ownAddress).equals(OptionalInt.of(address))) {
      return Match.ALL_CALL;
    }
    if (!either && !group) {
      return Match.NONE;
    }
    if (groups.contains(address)) {
      return Match.GROUP;
    }
    return isCoveredBy(address) ? Match.WILDCARD : Match.NONE;
  }

  /** Whether a call is for this radio. A dPMR broadcast is, whatever address it carries. */
  public Match match(CallInfo call) {
    Match byAddress =
        call.target().isPresent()
            ? match(call.target().getAsInt(), call.group().orElse(false))
            : Match.NONE;
    boolean callAll = plan != NumberingPlan.DMR && call.has(CallInfo.Flag.BROADCAST);
    return callAll && !byAddress.matched() ? Match.ALL_CALL : byAddress;
  }

  /** The fewest digits that call a radio back, which is what a display shows of a caller. */
  public Optional<String> abbreviate(int address) {
    String own = ownNumber().orElse("");
    return plan.number(address, false)
        .map(
            number -> {
              int shared = 0;
              while (number.length() == own.length()
                  && shared < own.length() - 1
                  && number.charAt(shared) == own.charAt(shared)) {
                shared++;
              }
              return number.substring(shared);
            });
  }

  /** A call to 1 to 7 dialled places, of which the missing and masked ones are the radio's own. */
  CallInfo callTo(String places, boolean forceGroup) {
    if (plan == NumberingPlan.DPMR_INITIAL) {
      return CallInfo.groupCall(ownAddress, plan.group(places));
    }
    checkArgument(
        places.matches("[0-9*]{1,7}"), "a number is 1 to 7 of the keys 0-9 and *: %s", places);
    String number = complete(places);
    boolean wild = number.contains("*");
    checkArgument(
        wildcards || !wild || number.endsWith("******"), "wildcards are turned off: %s", places);
    return forceGroup || wild || groups.contains(plan.group(number))
        ? CallInfo.groupCall(ownAddress, plan.group(number))
        : CallInfo.individualCall(ownAddress, plan.individual(number));
  }

  private String complete(String places) {
    int taken = Math.min(places.length(), DialledDigits.PLACES - maskedPlaces);
    if (taken == DialledDigits.PLACES) {
      return places;
    }
    Optional<String> own = ownNumber();
    checkArgument(own.isPresent(), "address %s has no number to complete %s", ownAddress, places);
    return own.get().substring(0, DialledDigits.PLACES - taken)
        + places.substring(places.length() - taken);
  }

  private boolean isCoveredBy(int address) {
    String own = ownNumber().orElse("");
    String called = plan.number(address, true).orElse("");
    return wildcards
        && called.contains("*")
        && called.length() == own.length()
        && IntStream.range(0, own.length())
            .allMatch(i -> called.charAt(i) == '*' || called.charAt(i) == own.charAt(i));
  }

  private Optional<String> ownNumber() {
    return plan.number(ownAddress, false).filter(number -> number.length() == DialledDigits.PLACES);
  }

  private static void checkAddress(int address) {
    checkArgument(address >>> 24 == 0, "an address is 0 to 16777215, not %s", address);
  }
}
