package org.pmrstack.l3.analog;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Call.Ending;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.event.Signal;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.SignalQuality;
import org.pmrstack.phy.Timestamp;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.audio.History;
import org.pmrstack.phy.analog.rx.SpeechFilter;

/**
 * Holds the analogue call that is open, and hands out its speech. A call is recognised some time
 * after it began, so the last seconds of audio are kept. Times are in samples of that audio.
 */
final class AnalogCalls {
  private static final Channel CHANNEL = Channel.of(Protocol.ANALOG);
  private static final CallInfo UNDESCRIBED = CallInfo.of(CallInfo.Service.VOICE);

  /** More than the longest gap that a call survives. */
  private static final int KEPT = 3 * FmVoice.RATE_HZ;

  private final @Nullable SampleSink speech;
  private final LongFunction<Timestamp> clock;
  private final Consumer<Event> events;
  private final History audio;
  private final SpeechFilter filter;
  private final float[] block = new float[256];
  private CallInfo info = UNDESCRIBED;
  private @Nullable Timestamp start;
  private long now;
  private long earliest;
  private long heardUntil;

  AnalogCalls(
      FmVoice voice,
      @Nullable SampleSink speech,
      LongFunction<Timestamp> clock,
      Consumer<Event> events) {
    this.speech = speech;
    this.clock = clock;
    this.events = events;
    audio = new History(speech == null ? 0 : KEPT);
    filter = new SpeechFilter(voice);
  }

  void record(float[] values, int offset, int count) {
    now += count;
    if (speech != null) {
      audio.add(values, offset, count);
    }
  }

  /** The earliest time at which the next call can start. */
  long earliest() {
    return earliest;
  }

  void startNoneBefore(long time) {
    earliest = time;
  }

  long heardUntil() {
    return heardUntil;
  }

  /** Notes signalling of the call that is open or about to start. The first of each type counts. */
  void describe(Signal.Type type, String value) {
    String key = type.name().toLowerCase(Locale.ROOT);
    if (!info.details().containsKey(key)) {
      info = info.withDetail(key, value);
    }
  }

  /** Notes signalling of the open call, if there is one. */
  void amend(Signal.Type type, String value) {
    if (start != null) {
      describe(type, value);
    }
  }

  /** Starts a call, unless one is open. */
  void start(long since) {
    if (start == null) {
      heardUntil = Math.max(since, Math.max(earliest, now - KEPT));
      start = clock.apply(heardUntil);
      events.accept(new CallStart(CHANNEL, start, info));
    }
  }

  /** The open call, if there is one, has been heard up to this time. */
  void extend(long until) {
    advance(until, false);
  }

  /** The open call, if there is one, goes on after a gap that ended at this time. */
  void mute(long until) {
    advance(until, true);
  }

  /** Reports the open call, if there is one, as over. */
  void end(Ending ending) {
    Timestamp began = start;
    if (began != null) {
      CallInfo described = info;
      start = null;
      info = UNDESCRIBED;
      earliest = heardUntil;
      Timestamp end = clock.apply(heardUntil);
      events.accept(
          new Call(CHANNEL, began, end, described, ending, SignalQuality.unmeasured(false)));
    }
  }

  private void advance(long until, boolean muted) {
    long limit = Math.min(until, now);
    while (start != null && heardUntil < limit) {
      int count = (int) Math.min(block.length, limit - heardUntil);
      if (speech != null) {
        long age = now - heardUntil;
        if (muted || age > KEPT) {
          Arrays.fill(block, 0);
        } else {
          System.arraycopy(audio.values(), audio.indexOfLast((int) age), block, 0, count);
          filter.process(block, count);
        }
        speech.push(block, 0, count);
      }
      heardUntil += count;
    }
  }
}
