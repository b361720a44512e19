package org.pmrstack.l3.nxdn;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Locale;
import org.pmrstack.l2.nxdn.CallHead;
import org.pmrstack.l2.nxdn.Cipher;
import org.pmrstack.l3.event.CallInfo;

/** Translates between NXDN's description of a call and the one that all systems share. */
public final class NxdnCalls {
  private NxdnCalls() {}

  /** The call that a message describes. */
  public static CallInfo describe(CallInfo.Service service, CallHead head, Cipher cipher) {
    CallInfo call =
        CallInfo.of(service)
            .withAddresses(head.source(), head.target())
            .with(CallInfo.Flag.EMERGENCY, head.emergency())
            .with(CallInfo.Flag.PRIORITY, head.priority())
            .with(CallInfo.Flag.BROADCAST, head.callType() == CallHead.CallType.BROADCAST);
    call = head.group().map(call::withGroup).orElse(call);
    return labelled(call, cipher);
  }

  static CallInfo labelled(CallInfo call, Cipher cipher) {
    return cipher.encrypted()
        ? labelled(call, cipher.cipherType()).withDetail("key_id", cipher.keyId())
        : call;
  }

  static CallInfo labelled(CallInfo call, Cipher.Type method) {
    return call.with(CallInfo.Flag.ENCRYPTED, true)
        .withDetail("cipher", method.name().toLowerCase(Locale.ROOT));
  }

  /**
   * The head of a conventional call's messages, with option 0. A broadcast goes as a group call, as
   * its own call type is for trunked systems only (TS 1-A clause 6.5.12).
   */
  public static CallHead head(CallInfo call) {
    checkArgument(
        call.source().isPresent() && call.target().isPresent(),
        "an NXDN call needs a source and a target");
    checkArgument(!call.has(CallInfo.Flag.OPEN_CHANNEL), "NXDN has no open channel calls");
    CallHead.CallType type =
        call.group().orElse(false) || call.has(CallInfo.Flag.BROADCAST)
            ? CallHead.CallType.CONFERENCE
            : CallHead.CallType.INDIVIDUAL;
    return new CallHead(
        call.has(CallInfo.Flag.EMERGENCY),
        false,
        call.has(CallInfo.Flag.PRIORITY),
        type,
        0,
        call.source().getAsInt(),
        call.target().getAsInt());
  }

  /** An encrypted call is announced as scrambled, with the detail {@code key_id} if it has one. */
  public static Cipher cipher(CallInfo call) {
    if (!call.has(CallInfo.Flag.ENCRYPTED)) {
      return Cipher.CLEAR;
    }
    return new Cipher(
        Cipher.Type.SCRAMBLE,
        call.details().get("key_id") instanceof Number id ? id.intValue() : 0);
  }

  static boolean sameParties(CallInfo one, CallInfo other) {
    return one.source().equals(other.source()) && one.target().equals(other.target());
  }
}
