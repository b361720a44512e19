package org.pmrstack.l3.radio.core;

import static com.google.common.base.Preconditions.checkState;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.live.Restamping;
import org.pmrstack.l3.radio.RadioTimer;
import org.pmrstack.l3.radio.Repeater;
import org.pmrstack.l3.radio.RepeaterSettings;
import org.pmrstack.l3.radio.control.RepeaterProcedures;
import org.pmrstack.l3.radio.port.Layer3;
import org.pmrstack.l3.radio.port.Link;
import org.pmrstack.l3.systems.Systems;
import org.pmrstack.phy.Timestamp;

/**
 * Layer 3 as a {@link Repeater} that knows frames and no samples. Its owner, a software modem or a
 * board's driver, gives it the events of a receiver or of a {@link FrameReceiver}, advances its
 * clock at least every 10 ms, and sends what comes out of the {@link Link}.
 *
 * <p>In DMR, time tells the slot, both ways: slot 1's bursts start at whole multiples of 60 ms on
 * this clock, and slot 2's 30 ms later. Inbound bursts have no CACH. In the other systems, the
 * frames of a transmission are timed back to back.
 */
public final class RepeaterControl implements Repeater, Layer3 {
  private final RepeaterSettings settings;
  private final RepeaterProcedures procedures;
  private final List<Consumer<Event>> listeners = new CopyOnWriteArrayList<>();

  /** When the voice call on each slot began. */
  private final Map<OptionalInt, Timestamp> talkingSince = new HashMap<>();

  private boolean closed;

  /** Makes a repeater whose carrier is off and whose clock stands at zero. */
  public RepeaterControl(RepeaterSettings settings, Link link) {
    this.settings = settings;
    procedures = Systems.repeater(settings, link);
  }

  @Override
  public synchronized void advanceTo(double seconds) {
    if (!closed) {
      procedures.advanceTo(seconds);
    }
  }

  @Override
  public void hear(Event event) {
    // Listeners run without the lock, so that two repeaters on two threads can feed each other.
    Event repeated = repeat(event);
    if (repeated != null) {
      listeners.forEach(listener -> listener.accept(repeated));
    }
  }

  @Override
  public RepeaterSettings settings() {
    return settings;
  }

  @Override
  public void addListener(Consumer<Event> listener) {
    listeners.add(listener);
  }

  @Override
  public synchronized boolean send(int slot, AirFrame frame) {
    checkState(!closed, "the repeater is closed");
    return procedures.send(slot, frame);
  }

  @Override
  public synchronized void close() {
    closed = true;
  }

  private synchronized @Nullable Event repeat(Event event) {
    Channel channel = closed ? null : procedures.admit(event);
    if (channel == null || isTimedOut(event, channel.slot())) {
      return null;
    }
    Event placed = channel.equals(event.channel()) ? event : Restamping.onChannel(channel, event);
    procedures.repeat(placed);
    return placed;
  }

  private boolean isTimedOut(Event event, OptionalInt slot) {
    if (event instanceof CallStart start && start.info().service() == CallInfo.Service.VOICE) {
      talkingSince.put(slot, start.time());
    } else if (event instanceof Call) {
      talkingSince.remove(slot);
    }
    Timestamp since = talkingSince.get(slot);
    double limit = settings.seconds(RadioTimer.TIME_OUT);
    return event instanceof Frame
        && since != null
        && limit > 0
        && event.time().seconds() - since.seconds() > limit;
  }
}
