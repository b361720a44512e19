package org.pmrstack.l3.live;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l3.air.Reception;
import org.pmrstack.l3.air.Watcher;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.CallUpdate;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.LiveEvent;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.event.SyncChange;
import org.pmrstack.l3.event.TaggedEvent;
import org.pmrstack.l3.trunking.Site;
import org.pmrstack.phy.SignalLevel;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.Timestamp;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.demod.Probe;

/**
 * Turns the trackers' events into live ones. A frame is reported before the call that it starts, so
 * the events of one frame wait until the tracker has settled, and are then tagged in their order.
 * They wait longer while the talker is in doubt.
 */
public final class LiveModel implements Watcher {
  /** Longer than a receiver coasts through a fade. */
  private static final double SYNC_SECONDS = 0.6;

  /** For a frame that came as bits, as long as a DMR burst. */
  private static final double BARE_FRAME_SECONDS = 0.0275;

  /** Each frame is reported, and any doubt of it is over, before so many more have come. */
  private static final int KEPT_SPANS = 72;

  /** An analogue call has ended within this time of its carrier. */
  private static final double ANALOG_HANG_SECONDS = 3;

  private final Consumer<LiveEvent> listener;
  private final CallBook calls = new CallBook();
  private final Deque<Waiting> waiting = new ArrayDeque<>();
  private final Deque<Frame> newFrames = new ArrayDeque<>();
  private final Deque<Channel> awaitingNames = new ArrayDeque<>();
  private final TalkerDoubt doubt = new TalkerDoubt();
  private final Deque<Measured> spans = new ArrayDeque<>();

  /** The levels that may lie after the end of the analogue call. */
  private final Deque<AnalogLevel> analogLevels = new ArrayDeque<>();

  private @Nullable LiveCall analogCall;
  private boolean changed;
  private @Nullable Protocol locked;
  private Timestamp lastFrameEnd = new Timestamp(0, 0);
  private @Nullable SiteWatch site;

  private record Waiting(Event event, @Nullable LiveCall call) {}

  private record Measured(
      Timestamp start, Timestamp end, SoftBits bits, Optional<SignalLevel> level) {}

  private record AnalogLevel(double untilSeconds, SignalLevel level) {}

  public LiveModel(Consumer<LiveEvent> listener) {
    this.listener = listener;
  }

  @Override
  public void accept(Event event) {
    LiveCall call = null;
    if (event instanceof CallStart start) {
      call = calls.start(start);
    } else if (event instanceof Call over) {
      call = calls.change(over);
      call.ended = true;
    } else if (event instanceof Frame frame) {
      newFrames.add(frame);
      LiveCall open = calls.openOn(frame.channel());
      if (open != null) {
        doubt.frame(frame, spanOf(frame).end, open);
      }
    } else if (event instanceof Message message) {
      doubt.message(message);
    }
    waiting.add(new Waiting(event, call));
    // Analogue speech is handed out between the events, which therefore cannot wait.
    if (event.channel().protocol() == Protocol.ANALOG) {
      followAnalog(call);
      doubt.clear();
      settle();
    }
  }

  @Override
  public void frameFound(Reception reception, Probe probe) {
    if (spans.size() == KEPT_SPANS) {
      spans.removeLast();
    }
    spans.push(
        new Measured(reception.start(), reception.end(), probe.likelihoods(), probe.level()));
  }

  @Override
  public void callChanged(Call soFar) {
    calls.change(soFar);
    changed = true;
  }

  @Override
  public void callAwaitsName(Channel channel) {
    awaitingNames.add(channel);
  }

  @Override
  public void settle() {
    for (Frame frame; (frame = newFrames.poll()) != null; ) {
      gainSync(frame);
    }
    if ((waiting.isEmpty() && !changed) || doubt.remains()) {
      return;
    }
    doubt.clear();
    changed = false;
    for (Waiting next; (next = waiting.poll()) != null; ) {
      publish(next.event, next.call);
    }
    calls.dropEnded();
    for (Channel channel; (channel = awaitingNames.poll()) != null; ) {
      announceUnnamed(channel);
    }
    for (LiveCall call : calls.named()) {
      CallInfo info = call.info;
      if (info != null && !info.equals(call.told)) {
        call.told = info;
        listener.accept(new CallUpdate(call.id, call.channel, call.start, call.until, info));
      }
    }
  }

  @Override
  public void advanceTo(Waveform waveform, double seconds) {
    doubt.advanceTo(seconds);
    settle();
    if (locked != null
        && waiting.isEmpty()
        && seconds - lastFrameEnd.seconds() > SYNC_SECONDS
        && locked.waveform().orElse(waveform).symbolRateHz() == waveform.symbolRateHz()) {
      loseSync();
    }
  }

  @Override
  public void cut() {
    doubt.clear();
    settle();
    loseSync();
    calls.dropUnnamed();
    site = null;
  }

  /** Whether {@link #analogLevel} is wanted. */
  boolean hasAnalogCall() {
    return analogCall != null;
  }

  /** Takes the channel's level in the stretch that has just ended. */
  void analogLevel(double untilSeconds, SignalLevel level) {
    analogLevels.add(new AnalogLevel(untilSeconds, level));
    addAnalogLevels(untilSeconds - ANALOG_HANG_SECONDS);
  }

  /** Beside an open call, the speech may yet turn out to be that one's. */
  private void announceUnnamed(Channel channel) {
    LiveCall call = calls.unnamedOn(channel);
    if (call != null && call.told == null && calls.openOn(channel) == null) {
      CallInfo info = CallInfo.of(CallInfo.Service.VOICE);
      call.told = info;
      listener.accept(new CallUpdate(call.id, channel, call.start, call.until, info));
    }
  }

  private void followAnalog(@Nullable LiveCall call) {
    if (call != null) {
      addAnalogLevels(call.until.seconds());
      analogLevels.clear();
      analogCall = call.ended ? null : call;
    }
  }

  private void addAnalogLevels(double untilSeconds) {
    while (analogCall != null
        && !analogLevels.isEmpty()
        && analogLevels.getFirst().untilSeconds <= untilSeconds) {
      analogCall.add(analogLevels.removeFirst().level);
    }
  }

  private void publish(Event event, @Nullable LiveCall own) {
    if (event instanceof Frame frame) {
      publishFrame(frame);
      return;
    }
    LiveCall call = own == null ? calls.ownerOf(event) : own;
    Optional<SignalLevel> level =
        own != null && event instanceof Call ? own.level() : Optional.empty();
    listener.accept(new TaggedEvent(event, idOf(call), level, Optional.empty()));
    if (event instanceof Message message) {
      followSite(message);
    }
  }

  private void gainSync(Frame frame) {
    Protocol protocol = frame.channel().protocol();
    if (locked != protocol || frame.time().seconds() - lastFrameEnd.seconds() > SYNC_SECONDS) {
      loseSync();
      locked = protocol;
      listener.accept(new SyncChange(Channel.of(protocol), frame.time(), true));
    }
    Timestamp end = spanOf(frame).end;
    if (end.seconds() > lastFrameEnd.seconds()) {
      lastFrameEnd = end;
    }
  }

  private void publishFrame(Frame frame) {
    Measured span = spanOf(frame);
    LiveCall call = calls.ownerOf(frame, span.end);
    if (call != null) {
      span.level.ifPresent(call::add);
    }
    // A frame may be only the end of the span that was read.
    int length = span.bits.length();
    int skipped = length - frame.received().length();
    SoftBits bits = skipped == 0 ? span.bits : span.bits.slice(skipped, length);
    listener.accept(new TaggedEvent(frame, idOf(call), span.level, Optional.of(bits)));
  }

  private Measured spanOf(Frame frame) {
    Timestamp time = frame.time();
    for (Measured span : spans) {
      if (time.seconds() >= span.start.seconds()
          && time.seconds() < span.end.seconds()
          && span.bits.length() >= frame.received().length()) {
        return span;
      }
    }
    Timestamp end =
        new Timestamp(
            time.sampleIndex() + frame.received().length() / 2,
            time.seconds() + BARE_FRAME_SECONDS);
    return new Measured(time, end, SoftBits.of(frame.received()), Optional.empty());
  }

  private void loseSync() {
    Protocol protocol = locked;
    if (protocol != null) {
      locked = null;
      listener.accept(new SyncChange(Channel.of(protocol), lastFrameEnd, false));
    }
  }

  private void followSite(Message message) {
    SiteWatch watch = site == null ? new SiteWatch(new Site()) : site;
    site = watch;
    watch.site().hear(message);
    watch.after(message).ifPresent(listener);
  }

  private static OptionalLong idOf(@Nullable LiveCall call) {
    return call == null ? OptionalLong.empty() : OptionalLong.of(call.id);
  }
}
