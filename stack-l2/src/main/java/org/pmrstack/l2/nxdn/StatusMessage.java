package org.pmrstack.l2.nxdn;

import org.pmrstack.phy.Bits;

/** Status and remote control. Statuses are those of clause 6.5.24, causes those of 6.5.30. */
public sealed interface StatusMessage extends NxdnMessage {
  /** Asks a radio for its status (6.4.1.13). */
  record StatInqReq(CallHead head) implements StatusMessage, Addressed {}

  /** The status that was asked for (6.4.1.14). */
  record StatInqResp(CallHead head, int cause, int status) implements StatusMessage, Addressed {}

  /** A radio announces its status (6.4.1.15). */
  record StatReq(CallHead head, int status) implements StatusMessage, Addressed {}

  /** The answer to a confirmed status (6.4.1.16). */
  record StatResp(CallHead head, int cause) implements StatusMessage, Addressed {}

  /** Remote control (6.4.1.17). The commands are 0 stun, 1 revive, 2 kill and 4 monitor. */
  record RemConReq(
      boolean emergency,
      boolean interSystem,
      boolean priority,
      boolean toUnit,
      boolean confirmed,
      int command,
      int source,
      int target,
      int parameter)
      implements StatusMessage {}

  /**
   * Remote control that a radio obeys only if a 56-bit value fits its serial number, from a later
   * version of the standard.
   *
   * @param data octets 4 to 6, in which the places of the parties are not known
   */
  record SerialRemConReq(
      boolean emergency,
      boolean interSystem,
      boolean priority,
      boolean toUnit,
      boolean confirmed,
      int command,
      int parameter,
      Bits data,
      Bits value)
      implements StatusMessage {}

  /** The answer to that, with octets 1 to 5 as {@code data}. */
  record SerialRemConResp(Bits data, int cause) implements StatusMessage {}

  /** The answer to remote control (6.4.1.18). */
  record RemConResp(
      boolean emergency,
      boolean interSystem,
      boolean priority,
      boolean toUnit,
      int command,
      int source,
      int target,
      int cause)
      implements StatusMessage {}
}
