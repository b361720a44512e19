package org.pmrstack.l3.dmr;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.pmrstack.l2.Position;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.ServiceOptions;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallInfo.Flag;
import org.pmrstack.l3.event.CallInfo.Service;

/** Translates between DMR's link control and the calls that all systems share. */
public final class DmrCalls {
  private static final int TOP_PRIORITY = 3;
  private static final int FIRST_ALL_CALL = 0xFFFFF0;

  private DmrCalls() {}

  /** The voice call that link control describes. */
  static CallInfo describe(LinkControl.VoiceUser user) {
    ServiceOptions options = user.options();
    Set<Flag> flags = EnumSet.allOf(Flag.class);
    flags.removeIf(
        flag ->
            !switch (flag) {
              case EMERGENCY -> options.emergency();
              case ENCRYPTED -> options.privacy();
              case BROADCAST -> options.broadcast();
              case PRIORITY -> options.priority() > 0;
              case OPEN_CHANNEL -> options.ovcm();
              case LATE_ENTRY -> false;
            });
    CallInfo call =
        new CallInfo(
            Service.VOICE,
            OptionalInt.of(user.source()),
            OptionalInt.of(user.target()),
            Optional.of(user.group()),
            flags,
            Map.of());
    return user instanceof LinkControl.MakerVoiceUser maker && maker.protect()
        ? withWhatIsSaid(call, user.fields())
        : call;
  }

  /** A call with the position and the encryption that one of its messages gives, if any. */
  static CallInfo withWhatIsSaid(CallInfo call, Map<String, Object> fields) {
    CallInfo known = Position.in(fields).map(call::withPosition).orElse(call);
    return withEncryption(known, fields);
  }

  /** A call with the encryption that one of its messages announces, if any. */
  static CallInfo withEncryption(CallInfo call, Map<String, Object> fields) {
    CallInfo known =
        Objects.equals(fields.get("encrypted"), true) ? call.with(Flag.ENCRYPTED, true) : call;
    for (String key : List.of("algorithm", "cipher", "key_id")) {
      // A PI header, which comes first, names the cipher more fully than what follows it.
      boolean keepsFirst = !key.equals("key_id") && known.details().containsKey(key);
      if (fields.containsKey(key) && !keepsFirst) {
        known = known.withDetail(key, fields.get(key));
      }
    }
    return known;
  }

  /** Whether two named calls of one kind differ at most in the top octets of their addresses. */
  static boolean agreeIn16Bits(CallInfo one, CallInfo other) {
    return one.service() == other.service()
        && one.group().equals(other.group())
        && agreeIn16Bits(one.source(), other.source())
        && agreeIn16Bits(one.target(), other.target());
  }

  private static boolean agreeIn16Bits(OptionalInt one, OptionalInt other) {
    return one.isPresent()
        && other.isPresent()
        && ((one.getAsInt() ^ other.getAsInt()) & 0xFFFF) == 0;
  }

  /** Whether a call is to one of the groups that hold all radios (TS 102 361-1 table A.1). */
  public static boolean isAllCall(CallInfo call) {
    return call.group().orElse(false) && call.target().orElse(0) >= FIRST_ALL_CALL;
  }

  /** The link control of a voice call. An all-call is a broadcast, never an open channel. */
  public static LinkControl.VoiceUser linkControl(CallInfo call) {
    Parties parties = parties(call);
    ServiceOptions options =
        new ServiceOptions(
            call.has(Flag.EMERGENCY),
            call.has(Flag.ENCRYPTED),
            call.has(Flag.BROADCAST) || isAllCall(call),
            call.has(Flag.OPEN_CHANNEL) && !isAllCall(call),
            call.has(Flag.PRIORITY) ? TOP_PRIORITY : 0);
    return parties.group()
        ? new LinkControl.GroupVoiceUser(options, parties.target(), parties.source())
        : new LinkControl.IndividualVoiceUser(options, parties.target(), parties.source());
  }

  /** The data call between these parties. */
  public static CallInfo dataCall(Parties parties) {
    return CallInfo.of(Service.DATA)
        .withAddresses(parties.source(), parties.target())
        .withGroup(parties.group());
  }

  /** Who calls whom. */
  public static Parties parties(CallInfo call) {
    checkArgument(
        call.source().isPresent() && call.target().isPresent(),
        "a DMR call needs a source and a target");
    return new Parties(
        call.source().getAsInt(), call.target().getAsInt(), call.group().orElse(false));
  }
}
