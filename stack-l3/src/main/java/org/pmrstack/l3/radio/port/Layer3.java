package org.pmrstack.l3.radio.port;

import org.pmrstack.l3.event.Event;

/**
 * A radio's or repeater's call control, as a modem sees it: the other direction of a {@link Link}.
 */
public interface Layer3 {
  /** Runs the timers, and hands over the frames that start within the link's lead from then. */
  void advanceTo(double seconds);

  /**
   * Takes an event, whose times are on this clock. Advance the clock first. Calls are followed by
   * {@code CallStart}, {@code Call} and the voice of each {@code Frame}; signalling and data come
   * from frames and messages; any frame gives the slot timing and shows that the channel is in use.
   */
  void hear(Event event);

  /** Takes the next speech of an analogue call, between its {@code CallStart} and {@code Call}. */
  default void hearAudio(float[] samples) {}

  /** Says that there is a carrier on the channel now. Repeat it at least every 60 ms. */
  default void senseCarrier() {}
}
