package org.pmrstack.l3.radio.control;

import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;

/** One system's part in a repeater. */
public interface RepeaterProcedures {
  /** The most traffic from a gateway that may wait on one slot. */
  double MAX_QUEUED_SECONDS = 60;

  /** A gateway's first frame waits so long, so that later ones may come late by as much. */
  double JITTER_SECONDS = 0.12;

  /** Runs the timers, and hands the link the frames that are due. */
  void advanceTo(double seconds);

  /** The logical channel of an inbound event; null if it is not meant for this repeater. */
  @Nullable Channel admit(Event event);

  /** Takes an event that was admitted, on its logical channel. */
  void repeat(Event event);

  /** Queues a gateway's frame, and says whether there was room for it. */
  boolean send(int slot, AirFrame frame);
}
