package org.pmrstack.l3.event;

import org.pmrstack.phy.Timestamp;

/** Something that a receiver heard. Events are immutable. */
public sealed interface Event permits Call, CallStart, Frame, Message, Signal {
  Channel channel();

  /** Where in the input it began. */
  Timestamp time();
}
