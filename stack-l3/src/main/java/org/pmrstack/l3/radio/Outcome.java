package org.pmrstack.l3.radio;

/** How a call or a message that a radio was asked to send has ended. */
public enum Outcome {
  /** It went out whole. No answer was asked for. */
  SENT,
  /** It went out whole, and the called radio accepted it. */
  CONFIRMED,
  /** The tries ran out without an answer. A message may have arrived all the same. */
  UNCONFIRMED,
  /** The called radio said no. */
  REFUSED,
  /** The channel did not come free in time. */
  CHANNEL_BUSY,
  /** The repeater did not wake. */
  NO_REPEATER,
  /** Another radio ordered the call to stop. */
  INTERRUPTED,
  /** The radio was closed, or a command found no call to go to. */
  CANCELLED,
  /** The hardware, or the link to it, failed. */
  FAILED,
  /** The radio's {@link RadioTimer#TIME_OUT} ended the transmission. */
  TIMED_OUT
}
