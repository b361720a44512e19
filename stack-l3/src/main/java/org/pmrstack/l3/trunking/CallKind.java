package org.pmrstack.l3.trunking;

import java.util.Optional;
import org.pmrstack.l3.event.CallInfo;

/** What a grant says of its call, beside the parties and the place. */
record CallKind(Optional<CallInfo.Service> service, Optional<Boolean> group, boolean emergency) {
  static final CallKind UNKNOWN = new CallKind(Optional.empty(), Optional.empty(), false);
  static final CallKind VOICE = of(true);
  static final CallKind DATA = of(false);

  static CallKind of(boolean voice) {
    CallInfo.Service service = voice ? CallInfo.Service.VOICE : CallInfo.Service.DATA;
    return new CallKind(Optional.of(service), Optional.empty(), false);
  }

  CallKind withGroup(boolean isGroup) {
    return new CallKind(service, Optional.of(isGroup), emergency);
  }

  CallKind withEmergency(boolean isEmergency) {
    return new CallKind(service, group, isEmergency);
  }
}
