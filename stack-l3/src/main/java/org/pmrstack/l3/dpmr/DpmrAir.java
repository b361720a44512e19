package org.pmrstack.l3.dpmr;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.pmrstack.l2.dpmr.FrameSync;
import org.pmrstack.l3.air.AirInterface;
import org.pmrstack.l3.air.CallTracker;
import org.pmrstack.l3.air.Entry;
import org.pmrstack.l3.air.Follower;
import org.pmrstack.l3.event.Event;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.demod.SyncWord;

/** dPMR, as the receiver sees it. */
public final class DpmrAir implements AirInterface<ReceivedDpmr> {
  @Override
  public Waveform waveform() {
    return Waveform.DPMR;
  }

  @Override
  public List<Entry<ReceivedDpmr>> entries() {
    List<Entry<ReceivedDpmr>> entries = new ArrayList<>();
    for (FrameSync sync : List.of(FrameSync.FS1, FrameSync.FS4)) {
      Follower<ReceivedDpmr> header = new HeaderFollower(0, sync);
      SyncWord word = SyncWord.of(sync.encode());
      entries.add(new Entry<>(word, header));
      entries.add(new Entry<>(word.after(FrameSync.PREAMBLE.encode(), Symbols.PREAMBLE), header));
    }
    SyncWord fs2 = SyncWord.of(FrameSync.FS2.encode());
    entries.add(new Entry<>(fs2, PayloadFollower.LATE_ENTRY));
    entries.add(
        new Entry<>(
            fs2.after(FrameSync.FS2.encode(), 2 * Symbols.FRAME), PayloadFollower.LATE_ENTRY));
    return entries;
  }

  @Override
  public CallTracker<ReceivedDpmr> newTracker(Consumer<Event> events) {
    return new DpmrTracker(events);
  }
}
