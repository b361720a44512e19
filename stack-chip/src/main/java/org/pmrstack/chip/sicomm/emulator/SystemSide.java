package org.pmrstack.chip.sicomm.emulator;

import org.pmrstack.chip.sicomm.AckCode;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;

/** The two halves of the firmware that differ between DMR and dPMR. */
final class SystemSide {
  /** The data sheets give no depths. This holds a whole dPMR superframe, and much jitter. */
  static final int QUEUE_DEPTH = 16;

  private SystemSide() {}

  /** Turns the host's fields into frames on air. */
  interface Transmitter {
    /** Acts on a field that has been written, and says what to answer. */
    AckCode accept(Field field);

    /** Hands the modem the frames that start before this time. */
    void sendUntil(double seconds);

    /** Forgets what is queued, as the work mode has changed. */
    void stop();

    /** Takes the timing of what is heard. */
    default void hear(Event event) {}
  }

  /** Turns what the receiver hears into reports. */
  interface Reporter {
    /** Whether it reports what is heard on this logical channel. */
    default boolean follows(Channel channel) {
      return true;
    }

    void hear(Event event);
  }
}
