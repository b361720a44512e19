package org.pmrstack.l3.tx;

import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Message;

/** Puts frames on the air. Where a system has timeslots, it serves them in turn. */
public interface Carrier {
  /** Fills the next turn. */
  void send(AirFrame frame);

  /** Leaves the next turn empty: a timeslot, or else about so many symbols. */
  void rest(int symbols);

  default int slots() {
    return 1;
  }

  /** Sends what comes before a call when the transmitter was off. Slot 1 must be next. */
  default void keyUp() {}

  /** Says which call a slot carries from now on. */
  default void note(int slot, @Nullable CallInfo call) {}

  /** Takes a message that belongs to no slot, as DMR's short LC does. False for any other. */
  default boolean announce(Message message) {
    return false;
  }

  /** Whether such a message has yet to go out whole. */
  default boolean isAnnouncing() {
    return false;
  }
}
