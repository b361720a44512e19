package org.pmrstack.l3.event;

import org.pmrstack.phy.SignalQuality;
import org.pmrstack.phy.Timestamp;

/**
 * A call that is over. It is reported once.
 *
 * @param time the start of its first frame
 * @param end the end of its last frame
 * @param quality as measured on its last frame
 */
public record Call(
    Channel channel,
    Timestamp time,
    Timestamp end,
    CallInfo info,
    Ending ending,
    SignalQuality quality)
    implements Event {

  /** Why a call is over. */
  public enum Ending {
    /** The sender ended it. */
    RELEASED,
    /** The signal went, or another call took its place. */
    LOST,
    /** The input ended first. */
    END_OF_INPUT
  }
}
