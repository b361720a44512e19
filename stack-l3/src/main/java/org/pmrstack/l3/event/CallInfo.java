package org.pmrstack.l3.event;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Sets;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.pmrstack.l2.Position;

/**
 * Who calls whom, and how. What the air did not say is absent.
 *
 * @param source the caller's address, as the number on air
 * @param target the called address, as the number on air
 * @param group whether the target is a group
 * @param details what only some systems or calls have, by its JSON key: {@code call_sign}, {@code
 *     source_dial}, {@code alias}; values are as in {@link org.pmrstack.l2.Pdu#fields}
 */
public record CallInfo(
    Service service,
    OptionalInt source,
    OptionalInt target,
    Optional<Boolean> group,
    Set<Flag> flags,
    Map<String, Object> details) {

  /** What a call carries. */
  public enum Service {
    VOICE,
    DATA
  }

  /** What sets a call apart from an ordinary one. */
  public enum Flag {
    EMERGENCY,
    /** The payload is encrypted or scrambled. */
    ENCRYPTED,
    /** One way only: the called group may not answer. */
    BROADCAST,
    PRIORITY,
    /** Open voice channel mode: third parties may listen and join. */
    OPEN_CHANNEL,
    /** The receiver missed the header and joined the call under way. Never sent. */
    LATE_ENTRY
  }

  /** Copies the collections. */
  public CallInfo {
    flags = Sets.immutableEnumSet(flags);
    details = ImmutableMap.copyOf(details);
  }

  /** A call of which nothing more is known. */
  public static CallInfo of(Service service) {
    OptionalInt none = OptionalInt.empty();
    return new CallInfo(service, none, none, Optional.empty(), Set.of(), Map.of());
  }

  /** A voice call to a group. */
  public static CallInfo groupCall(int source, int group) {
    return of(Service.VOICE).withAddresses(source, group).withGroup(true);
  }

  /** A voice call to one radio. */
  public static CallInfo individualCall(int source, int target) {
    return of(Service.VOICE).withAddresses(source, target).withGroup(false);
  }

  public boolean has(Flag flag) {
    return flags.contains(flag);
  }

  /** The talker's name, in DMR and NXDN. */
  public Optional<String> alias() {
    return text("alias");
  }

  /** The last position that the talker sent during the call. */
  public Optional<Position> position() {
    return Position.in(details);
  }

  /** The nine digits of a DCR radio. */
  public Optional<String> callSign() {
    return text("call_sign");
  }

  public CallInfo withAlias(String alias) {
    return withDetail("alias", alias);
  }

  public CallInfo withPosition(Position position) {
    return withDetail("latitude", position.latitude())
        .withDetail("longitude", position.longitude());
  }

  public CallInfo withCallSign(String digits) {
    return withDetail("call_sign", digits);
  }

  public CallInfo withService(Service carried) {
    return new CallInfo(carried, source, target, group, flags, details);
  }

  public CallInfo withAddresses(int from, int to) {
    return new CallInfo(service, OptionalInt.of(from), OptionalInt.of(to), group, flags, details);
  }

  public CallInfo withGroup(boolean isGroup) {
    return new CallInfo(service, source, target, Optional.of(isGroup), flags, details);
  }

  /** This call with a flag set or cleared. */
  public CallInfo with(Flag flag, boolean set) {
    if (has(flag) == set) {
      return this;
    }
    Set<Flag> changed =
        set ? Sets.union(flags, Set.of(flag)) : Sets.difference(flags, Set.of(flag));
    return new CallInfo(service, source, target, group, changed, details);
  }

  /** Sets a detail that has no method of its own, by its JSON key. */
  public CallInfo withDetail(String key, Object value) {
    if (value.equals(details.get(key))) {
      return this;
    }
    Map<String, Object> more =
        ImmutableMap.<String, Object>builder().putAll(details).put(key, value).buildKeepingLast();
    return new CallInfo(service, source, target, group, flags, more);
  }

  private Optional<String> text(String key) {
    return Optional.ofNullable(details.get(key)).map(Object::toString);
  }
}
