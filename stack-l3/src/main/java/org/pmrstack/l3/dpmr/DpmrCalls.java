package org.pmrstack.l3.dpmr;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l2.dpmr.Communication.Format;
import org.pmrstack.l2.dpmr.Communication.Version;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l3.dial.NumberingPlan;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallInfo.Flag;

/** Translates between dPMR headers and the calls that all systems share. */
public final class DpmrCalls {
  private DpmrCalls() {}

  /**
   * The call that a header describes. Nothing on air tells a group from a radio, so that is left
   * open unless the address or the format settles it.
   */
  public static CallInfo describe(Header header) {
    Communication how = header.communication();
    CallInfo call =
        CallInfo.of(how.mode().hasVoice() ? CallInfo.Service.VOICE : CallInfo.Service.DATA)
            .withAddresses(header.source(), header.target())
            .with(Flag.EMERGENCY, how.emergency())
            .with(Flag.BROADCAST, how.format() == Format.CALL_ALL)
            .with(Flag.ENCRYPTED, how.version() == Version.MANUFACTURER);
    if (how.version() != Version.STANDARD) {
      call = call.withDetail("version", how.version().name().toLowerCase(Locale.ROOT));
    }
    Optional<String> sourceId = NumberingPlan.DPMR_INITIAL.number(header.source(), true);
    Optional<String> targetId = NumberingPlan.DPMR_INITIAL.number(header.target(), true);
    if (sourceId.isPresent() && targetId.isPresent()) {
      return call.withGroup(true)
          .withDetail("source_common_id", Integer.parseInt(sourceId.get()))
          .withDetail("target_common_id", Integer.parseInt(targetId.get()));
    }
    Optional<String> source = NumberingPlan.DPMR.number(header.source(), false);
    Optional<String> target = NumberingPlan.DPMR.number(header.target(), false);
    call = source.isPresent() ? call.withDetail("source_dial", source.get()) : call;
    call = target.isPresent() ? call.withDetail("target_dial", target.get()) : call;
    boolean toMany =
        call.has(Flag.BROADCAST)
            || header.target() == NumberingPlan.DPMR_INITIAL.allCall()
            || target.orElse("").contains("*");
    return toMany ? call.withGroup(true) : call;
  }

  /**
   * The header that starts a call as plain voice.
   *
   * @param format the way that it goes, unless it is a broadcast
   * @throws IllegalArgumentException if dPMR cannot carry the call's addresses or flags
   */
  public static Header header(CallInfo call, Format format) {
    checkArgument(
        !call.has(Flag.PRIORITY) && !call.has(Flag.OPEN_CHANNEL),
        "dPMR has no priority or open channel calls");
    Communication how =
        new Communication(
            Communication.Mode.VOICE,
            call.has(Flag.ENCRYPTED) ? Version.MANUFACTURER : Version.STANDARD,
            call.has(Flag.BROADCAST) ? Format.CALL_ALL : format,
            call.has(Flag.EMERGENCY));
    return Header.of(
        Header.Type.COMMUNICATION_START,
        address("source", call.source()),
        address("target", call.target()),
        how);
  }

  private static int address(String role, OptionalInt given) {
    checkArgument(given.isPresent(), "a dPMR call needs a %s", role);
    int address = given.getAsInt();
    checkArgument(address >>> 24 == 0, "a dPMR %s is 0 to 16777215, not %s", role, address);
    return address;
  }
}
