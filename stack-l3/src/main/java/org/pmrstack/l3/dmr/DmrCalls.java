package org.pmrstack.l3.dmr;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.ServiceOptions;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallInfo.Flag;
import org.pmrstack.l3.event.CallInfo.Service;

/** Translates between DMR's link control and the calls that all systems share. */
public final class DmrCalls {
  private static final int TOP_PRIORITY = 3;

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
    return new CallInfo(
        Service.VOICE,
        OptionalInt.of(user.source()),
        OptionalInt.of(user.target()),
        Optional.of(user.group()),
        flags,
        Map.of());
  }

  /** The link control of a voice call. */
  public static LinkControl.VoiceUser linkControl(CallInfo call) {
    Parties parties = parties(call);
    ServiceOptions options =
        new ServiceOptions(
            call.has(Flag.EMERGENCY),
            call.has(Flag.ENCRYPTED),
            call.has(Flag.BROADCAST),
            call.has(Flag.OPEN_CHANNEL),
            call.has(Flag.PRIORITY) ? TOP_PRIORITY : 0);
    return parties.group()
        ? new LinkControl.GroupVoiceUser(options, parties.target(), parties.source())
        : new LinkControl.IndividualVoiceUser(options, parties.target(), parties.source());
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
