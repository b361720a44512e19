package org.pmrstack.cli.decode;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.pmrstack.io.log.EventLog;
import org.pmrstack.io.log.LiveEntry;
import org.pmrstack.io.log.LogEntry;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.CallUpdate;
import org.pmrstack.l3.event.LiveEvent;
import org.pmrstack.l3.event.TaggedEvent;
import org.pmrstack.phy.Timestamp;

/** Makes the first news of a call its start, with or without parties, and the rest updates. */
final class EarlyStarts implements EventLog {
  private final EventLog log;

  /** The calls that have started, and how far each has been heard. */
  private final Map<Long, Timestamp> open = new HashMap<>();

  EarlyStarts(EventLog log) {
    this.log = log;
  }

  @Override
  public void write(LogEntry entry) throws IOException {
    log.write(entry);
  }

  @Override
  public void writeLive(LiveEntry entry) throws IOException {
    log.writeLive(
        new LiveEntry(
            retold(entry.event()), entry.file(), entry.utc(), entry.centreHz(), entry.offsetHz()));
  }

  private LiveEvent retold(LiveEvent event) {
    if (event instanceof CallUpdate update && open.put(update.id(), update.heardUntil()) == null) {
      CallStart start = new CallStart(update.channel(), update.time(), update.info());
      return new TaggedEvent(start, update.callId(), Optional.empty(), Optional.empty());
    }
    if (event instanceof TaggedEvent tagged && tagged.callId().isPresent()) {
      long id = tagged.callId().getAsLong();
      if (tagged.event() instanceof CallStart start) {
        Timestamp heard = open.putIfAbsent(id, start.time());
        return heard == null
            ? event
            : new CallUpdate(id, start.channel(), start.time(), heard, start.info());
      }
      open.computeIfPresent(
          id, (key, last) -> tagged.event() instanceof Call ? null : event.time());
    }
    return event;
  }
}
