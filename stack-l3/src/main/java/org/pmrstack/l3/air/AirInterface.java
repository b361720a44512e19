package org.pmrstack.l3.air;

import java.util.List;
import java.util.function.Consumer;
import org.pmrstack.l3.event.Event;
import org.pmrstack.phy.Waveform;

/**
 * What the receiver needs to know of one system: its waveform, how its frames follow from a sync
 * word, and how frames become calls.
 *
 * @param <F> a decoded frame
 */
public interface AirInterface<F> {
  Waveform waveform();

  /**
   * The ways into a transmission. Each word is sought in both polarities, and its follower is given
   * bits with the polarity put right. A word that is another's inverse is an entry of its own.
   */
  List<Entry<F>> entries();

  /** A tracker with no calls yet. One serves a receiver across fades, until it is reset. */
  CallTracker<F> newTracker(Consumer<Event> events);
}
