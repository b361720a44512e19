package org.pmrstack.l3.live;

import java.util.function.UnaryOperator;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.CallUpdate;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.LiveEvent;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Signal;
import org.pmrstack.l3.event.SyncChange;
import org.pmrstack.l3.event.TaggedEvent;
import org.pmrstack.l3.trunking.SiteChange;
import org.pmrstack.phy.SignalQuality;
import org.pmrstack.phy.Timestamp;

/** Moves live events from one receiver's clock and tuning to those of the input around it. */
public final class Restamping {
  private final UnaryOperator<Timestamp> times;
  private final UnaryOperator<SignalQuality> qualities;

  public Restamping(UnaryOperator<Timestamp> times, UnaryOperator<SignalQuality> qualities) {
    this.times = times;
    this.qualities = qualities;
  }

  public LiveEvent apply(LiveEvent event) {
    Timestamp time = times.apply(event.time());
    if (event instanceof CallUpdate u) {
      return new CallUpdate(u.id(), u.channel(), time, times.apply(u.heardUntil()), u.info());
    } else if (event instanceof SyncChange s) {
      return new SyncChange(s.channel(), time, s.locked());
    } else if (event instanceof SiteChange s) {
      return new SiteChange(s.channel(), time, s.id(), s.restChannel(), s.neighbours());
    }
    TaggedEvent tagged = (TaggedEvent) event;
    return tagged.with(apply(tagged.event(), tagged.channel()));
  }

  /** The same event on another logical channel. */
  public static Event onChannel(Channel channel, Event event) {
    return new Restamping(time -> time, quality -> quality).apply(event, channel);
  }

  private Event apply(Event event, Channel channel) {
    Timestamp time = times.apply(event.time());
    if (event instanceof Call c) {
      return new Call(
          channel, time, times.apply(c.end()), c.info(), c.ending(), qualities.apply(c.quality()));
    } else if (event instanceof CallStart c) {
      return new CallStart(channel, time, c.info());
    } else if (event instanceof Message m) {
      return new Message(channel, time, m.pdu(), m.payload(), m.verified());
    } else if (event instanceof Signal s) {
      return new Signal(time, s.type(), s.value());
    }
    Frame f = (Frame) event;
    return new Frame(
        channel,
        time,
        f.kind(),
        f.ok(),
        f.corrected(),
        f.payload(),
        f.voice(),
        f.received(),
        qualities.apply(f.quality()));
  }
}
