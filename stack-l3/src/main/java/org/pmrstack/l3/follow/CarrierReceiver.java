package org.pmrstack.l3.follow;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.CallUpdate;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.LiveEvent;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.event.SyncChange;
import org.pmrstack.l3.event.TaggedEvent;
import org.pmrstack.l3.live.CallNumbers;
import org.pmrstack.l3.live.Restamping;
import org.pmrstack.phy.Timestamp;

/** A receiver that is lent to one frequency after another, and the calls that it hears there. */
final class CarrierReceiver {
  /** A call that has been silent for so long no longer holds the tuner. */
  static final double FADE_SECONDS = 1.5;

  /** Speech with no name gets no event for its end, so it is given up sooner. */
  private static final double UNNAMED_FADE_SECONDS = 0.4;

  private static final CallInfo UNNAMED = CallInfo.of(CallInfo.Service.VOICE);

  private final Receiver receiver;
  private final double sampleRateHz;
  private final CallNumbers numbers = new CallNumbers();
  private final Restamping restamping = new Restamping(this::onTheTunersClock, quality -> quality);
  private final Map<Long, OpenCall> calls = new HashMap<>();
  private long frequencyHz;

  /** The samples that this receiver was given, and those that the tuner gave while it rested. */
  private long taken;

  private long missed;

  private static final class OpenCall {
    CallInfo info = UNNAMED;
    boolean named;
    double heardSeconds;
  }

  CarrierReceiver(
      Receiver.Builder settings,
      double sampleRateHz,
      LongSupplier callIds,
      BiConsumer<CarrierReceiver, LiveEvent> events) {
    this.sampleRateHz = sampleRateHz;
    receiver =
        settings.buildLive(
            own -> {
              LiveEvent event = restamping.apply(numbers.renumber(own, callIds));
              event.callId().ifPresent(id -> note(id, event));
              if (event instanceof SyncChange sync && sync.locked()) {
                resume();
              }
              events.accept(this, event);
            });
  }

  long frequencyHz() {
    return frequencyHz;
  }

  void tune(long channelHz, long centreHz) {
    receiver.retune((double) (channelHz - centreHz));
    frequencyHz = channelHz;
  }

  /** Takes IQ that starts at this sample of the tuner's. */
  void push(float[] iq, int offset, int count, long firstSample) {
    missed = firstSample - taken;
    taken += count / 2;
    receiver.push(iq, offset, count);
  }

  /** Reports the open calls as lost. */
  void leave() {
    receiver.reset();
    calls.clear();
  }

  void flush() {
    receiver.flush();
  }

  /** Whether such a call is on the air now. */
  boolean carries(Predicate<CallInfo> wanted) {
    for (OpenCall call : calls.values()) {
      if (isOnAir(call) && wanted.test(call.info)) {
        return true;
      }
    }
    return false;
  }

  /** What is known of an open call, if it has a name. */
  Optional<CallInfo> named(long callId) {
    return Optional.ofNullable(calls.get(callId)).filter(call -> call.named).map(call -> call.info);
  }

  private boolean isOnAir(OpenCall call) {
    return seconds() - call.heardSeconds < (call.named ? FADE_SECONDS : UNNAMED_FADE_SECONDS);
  }

  private void note(long id, LiveEvent event) {
    Event plain = event instanceof TaggedEvent tagged ? tagged.event() : null;
    if (plain instanceof Call) {
      calls.remove(id);
      return;
    }
    calls.values().removeIf(call -> !call.named && !isOnAir(call));
    OpenCall call = calls.computeIfAbsent(id, key -> new OpenCall());
    if (plain instanceof CallStart start) {
      call.info = start.info();
      call.named = true;
    } else if (event instanceof CallUpdate update) {
      call.info = update.info();
    }
    // An analogue call has no frames, and is on the air until it ends.
    boolean analog = event.channel().protocol() == Protocol.ANALOG;
    call.heardSeconds = analog ? Double.POSITIVE_INFINITY : seconds();
  }

  /** Speech after a fade is reported only once its talker is named again. */
  private void resume() {
    for (OpenCall call : calls.values()) {
      if (call.named) {
        call.heardSeconds = Math.max(call.heardSeconds, seconds());
      }
    }
  }

  private double seconds() {
    return (taken + missed) / sampleRateHz;
  }

  private Timestamp onTheTunersClock(Timestamp own) {
    return Timestamp.ofSample(own.sampleIndex() + missed, sampleRateHz);
  }
}
