package org.pmrstack.l3.air;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Call.Ending;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.phy.Timestamp;

/** Holds the call that is open on one logical channel, and reports its start and its end. */
public final class CallRecorder {
  /** A call survives a fade of this length. */
  private static final double FADE_SECONDS = 2;

  private final Watcher events;

  /** The call as it would be reported if its signal went now. */
  private @Nullable Call open;

  public CallRecorder(Consumer<Event> events) {
    this.events = Watcher.of(events);
  }

  /** The call that is open. */
  public Optional<CallInfo> current() {
    return Optional.ofNullable(open).map(Call::info);
  }

  /** Whether a call is open whose colour code or RAN is known not to be this channel's. */
  public boolean isOpenUnderAnotherCode(Channel channel) {
    return open != null
        && open.channel().code().isPresent()
        && channel.code().isPresent()
        && !open.channel().code().equals(channel.code());
  }

  /**
   * A frame names its call. If that is the open call, it goes on and gains any new flags and
   * details; otherwise the open call is lost and this one starts.
   *
   * @param since the start of the call's first frame, which late entry puts before this one
   */
  public void identify(Channel channel, CallInfo info, Timestamp since, Reception frame) {
    if (open != null && isSameCall(open.info(), info)) {
      CallInfo merged = merge(open.info(), info);
      Channel named = channel.code().isPresent() ? channel : open.channel();
      open = new Call(named, open.time(), frame.end(), merged, Ending.LOST, frame.quality());
      events.callChanged(open);
      return;
    }
    end(Ending.LOST);
    Call begun = new Call(channel, since, frame.end(), info, Ending.LOST, frame.quality());
    open = begun;
    events.accept(new CallStart(channel, since, info));
    events.callChanged(begun);
  }

  /** A frame belongs to the open call, if there is one. */
  public void extend(Reception frame) {
    if (open != null) {
      open =
          new Call(
              open.channel(), open.time(), frame.end(), open.info(), Ending.LOST, frame.quality());
      events.callChanged(open);
    }
  }

  /** Adds to what is known of the open call, if there is one. */
  public void amend(UnaryOperator<CallInfo> change) {
    if (open != null) {
      CallInfo info = change.apply(open.info());
      open = new Call(open.channel(), open.time(), open.end(), info, Ending.LOST, open.quality());
      events.callChanged(open);
    }
  }

  /** Reports the open call, if there is one, as over. */
  public void end(Ending ending) {
    Call call = open;
    if (call != null) {
      open = null;
      events.accept(
          new Call(call.channel(), call.time(), call.end(), call.info(), ending, call.quality()));
    }
  }

  /** Ends the open call if nothing has been heard of it for too long. */
  public void advanceTo(double seconds) {
    if (open != null && seconds - open.end().seconds() > FADE_SECONDS) {
      end(Ending.LOST);
    }
  }

  /** Whether the two have the same service and parties. */
  public static boolean isSameCall(CallInfo known, CallInfo heard) {
    return known.service() == heard.service()
        && known.source().equals(heard.source())
        && known.target().equals(heard.target())
        && known.group().equals(heard.group());
  }

  /** A call with the flags and details of another as well. */
  public static CallInfo merge(CallInfo known, CallInfo heard) {
    CallInfo merged = known;
    for (CallInfo.Flag flag : heard.flags()) {
      // Whether entry was late is settled by the first frame that names the call.
      if (flag != CallInfo.Flag.LATE_ENTRY) {
        merged = merged.with(flag, true);
      }
    }
    for (var detail : heard.details().entrySet()) {
      merged = merged.withDetail(detail.getKey(), detail.getValue());
    }
    return merged;
  }
}
