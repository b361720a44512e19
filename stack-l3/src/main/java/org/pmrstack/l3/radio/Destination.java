package org.pmrstack.l3.radio;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Sets;
import java.util.EnumSet;
import java.util.Set;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallInfo.Flag;
import org.pmrstack.l3.event.CallInfo.Service;

/**
 * Whom to call, and how.
 *
 * @param address the number on air; ignored for {@link Kind#EVERYONE}
 * @param flags any of emergency, broadcast, priority and open channel
 * @param needsAnswer whether the called radio must accept the call, or confirm the message
 */
public record Destination(Kind kind, int address, Set<Flag> flags, boolean needsAnswer) {
  /** How many are called. */
  public enum Kind {
    INDIVIDUAL,
    GROUP,
    EVERYONE
  }

  /** Checks that the parts go together. */
  public Destination {
    flags = Sets.immutableEnumSet(flags);
    checkArgument(address >= 0, "an address is not negative: %s", address);
    checkArgument(!needsAnswer || kind == Kind.INDIVIDUAL, "only one radio can confirm, no group");
    checkArgument(
        !flags.contains(Flag.BROADCAST) || kind != Kind.INDIVIDUAL, "a broadcast goes to a group");
    checkArgument(
        !flags.contains(Flag.LATE_ENTRY) && !flags.contains(Flag.ENCRYPTED),
        "a caller cannot ask for late entry or encryption");
  }

  public static Destination individual(int address) {
    return new Destination(Kind.INDIVIDUAL, address, Set.of(), false);
  }

  public static Destination group(int address) {
    return new Destination(Kind.GROUP, address, Set.of(), false);
  }

  /** The all-call; on a system without addresses, all who share the code. */
  public static Destination everyone() {
    return new Destination(Kind.EVERYONE, 0, Set.of(), false);
  }

  /** DMR's first unaddressed call: a group to which every radio with the colour code belongs. */
  public static Destination unaddressed() {
    return group(0xFFFFE0);
  }

  /** The target of a call, with the flags that a caller can set. */
  public static Destination of(CallInfo call) {
    Set<Flag> flags = Sets.difference(call.flags(), Set.of(Flag.LATE_ENTRY, Flag.ENCRYPTED));
    if (call.target().isEmpty()) {
      return new Destination(Kind.EVERYONE, 0, flags, false);
    }
    boolean group = call.group().orElse(false) || call.has(Flag.BROADCAST);
    return new Destination(
        group ? Kind.GROUP : Kind.INDIVIDUAL, call.target().getAsInt(), flags, false);
  }

  public Destination with(Flag flag) {
    return new Destination(kind, address, Sets.union(flags, Set.of(flag)), needsAnswer);
  }

  /** The same radio, which must accept the call or confirm the message. */
  public Destination confirmed() {
    return new Destination(kind, address, flags, true);
  }

  /** What a radio must be able to do in order to send voice or data here. */
  public Set<Capability> needs(Service service) {
    Set<Capability> needs = EnumSet.noneOf(Capability.class);
    flags.forEach(flag -> needs.add(capabilityFor(flag)));
    if (kind != Kind.EVERYONE) {
      needs.add(Capability.ADDRESSING);
    }
    if (needsAnswer) {
      needs.add(service == Service.VOICE ? Capability.CONFIRMED_CALL : Capability.CONFIRMED_DATA);
    }
    return Sets.immutableEnumSet(needs);
  }

  private static Capability capabilityFor(Flag flag) {
    return switch (flag) {
      case EMERGENCY -> Capability.EMERGENCY;
      case BROADCAST -> Capability.BROADCAST;
      case PRIORITY -> Capability.PRIORITY;
      case OPEN_CHANNEL -> Capability.OPEN_CHANNEL;
      default -> throw new IllegalArgumentException("a caller cannot ask for " + flag);
    };
  }
}
