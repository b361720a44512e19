package org.pmrstack.l3.dmr;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Consumer;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l3.air.AirInterface;
import org.pmrstack.l3.air.CallTracker;
import org.pmrstack.l3.air.Entry;
import org.pmrstack.l3.event.Event;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.demod.SyncWord;

/** DMR, as the receiver sees it. */
public final class DmrAir implements AirInterface<ReceivedBurst> {
  /** Holds no state. */
  public DmrAir() {}

  @Override
  public Waveform waveform() {
    return Waveform.DMR;
  }

  @Override
  public List<Entry<ReceivedBurst>> entries() {
    List<Entry<ReceivedBurst>> entries = new ArrayList<>();
    // Continuous mode has a handheld's sync words, and is followed as two handhelds.
    for (Framing framing : EnumSet.complementOf(EnumSet.of(Framing.CONTINUOUS))) {
      for (Sync sync : List.of(framing.dataSync(), framing.voiceSync())) {
        entries.add(
            new Entry<>(SyncWord.of(sync.encode()), BurstFollower.startingAt(framing, sync)));
      }
    }
    entries.add(new Entry<>(SyncWord.of(Sync.MS_RC.encode()), new ReverseChannelFollower()));
    return entries;
  }

  @Override
  public CallTracker<ReceivedBurst> newTracker(Consumer<Event> events) {
    return new DmrTracker(events);
  }
}
