package org.pmrstack.l3.dial;

import java.util.OptionalInt;
import java.util.Set;
import org.pmrstack.l3.event.CallInfo;

/** What a string of keys asks for (TS 102 361-2 clause C.3.4). */
public sealed interface Dialled {
  /** A call to a radio or a group, with the dialler's own address as its source. */
  record Call(CallInfo info) implements Dialled {}

  /** A status from 0 to 99, to be sent in place of a call. */
  record Status(CallInfo info, int status) implements Dialled {}

  /**
   * A call that leaves the radio system.
   *
   * @param number the digits to pass on, or a dotted IP address
   */
  record Gateway(Network network, String number, Set<CallInfo.Flag> flags) implements Dialled {
    /** Copies the flags. */
    public Gateway {
      flags = Set.copyOf(flags);
    }
  }

  /**
   * An order to the radio itself.
   *
   * @param address whom to divert to, or the group to add or delete
   */
  record Command(Action action, OptionalInt address) implements Dialled {}

  /** What lies behind a gateway. */
  enum Network {
    PSTN,
    PABX,
    IP
  }

  /** The orders of clauses C.3.4.3 to C.3.4.5. */
  enum Action {
    DIVERT,
    CANCEL_DIVERSION,
    ADD_GROUP,
    DELETE_GROUP,
    DELETE_ALL_GROUPS,
    QUEUE_CALLS,
    CANCEL_QUEUING,
    SHOW_IDENTITY,
    SHOW_GROUPS,
    OPEN_CHANNEL_ON,
    OPEN_CHANNEL_OFF,
    ABANDON
  }
}
