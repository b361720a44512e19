package org.pmrstack.l3.follow;

import java.util.function.Consumer;
import org.pmrstack.l3.event.LiveEvent;

/** Decides what is listened to. */
interface Steering {
  /** Takes note of an event and passes it on. The band must be left alone meanwhile. */
  void heard(CarrierReceiver carrier, LiveEvent event, Consumer<LiveEvent> listener);

  /** Moves the tuner, and opens and closes channels, as is now called for. */
  void steer();
}
