package org.pmrstack.l3.air;

import java.util.function.Consumer;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.demod.Probe;

/**
 * A listener that wants more than the events: the live model. It is handed to trackers as their
 * consumer of events, so that they need not know of it.
 */
public interface Watcher extends Consumer<Event> {
  /** The listener itself if it is a watcher, or else one that only passes events on to it. */
  static Watcher of(Consumer<Event> events) {
    return events instanceof Watcher watcher ? watcher : events::accept;
  }

  /** A tracker is about to be given a frame. */
  default void frameFound(Reception reception, Probe probe) {}

  /** An open call has grown or changed. It is given as it would be reported if it ended now. */
  default void callChanged(Call soFar) {}

  /** There has been enough speech on a channel for a call, and nothing has named it yet. */
  default void callAwaitsName(Channel channel) {}

  /** The tracker has said all that it has to say of that frame, or of the time that has passed. */
  default void settle() {}

  /** Time has passed, as the signals of this waveform count it. */
  default void advanceTo(Waveform waveform, double seconds) {}

  /** The input has ended or is from elsewhere now, and the trackers have closed their calls. */
  default void cut() {}
}
