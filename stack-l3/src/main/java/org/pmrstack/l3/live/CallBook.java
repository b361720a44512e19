package org.pmrstack.l3.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Signal;
import org.pmrstack.phy.Timestamp;

/**
 * Numbers the calls, and finds the one to which an event belongs: that of its channel which covers
 * its time. Speech that no call covers gets a number in advance, for the late entry to come.
 */
final class CallBook {
  /** Unnamed speech after a longer gap is another call's. */
  private static final double FADE_SECONDS = 2;

  /**
   * The kinds of frame that open a call and may fail to name it: DMR's headers, and DCR's first.
   */
  private static final Set<String> OPENINGS = Set.of("voice_lc_header", "pi_header", "sync");

  /** The one that changed last comes last, which settles two radios in unnumbered timeslots. */
  private final List<LiveCall> named = new ArrayList<>();

  private final List<LiveCall> unnamed = new ArrayList<>();
  private long lastId;

  LiveCall start(CallStart start) {
    LiveCall early = unnamedOn(start.channel());
    unnamed.remove(early);
    LiveCall call =
        early != null && start.time().seconds() < early.until.seconds()
            ? early
            : new LiveCall(++lastId, start.channel(), start.time());
    call.channel = start.channel();
    call.start = start.time();
    call.told = start.info();
    call.info = start.info();
    named.add(call);
    return call;
  }

  /** Notes how a call stands, and returns it. */
  LiveCall change(Call now) {
    LiveCall call = null;
    for (LiveCall open : named) {
      if (!open.ended
          && open.start.equals(now.time())
          && (call == null || open.isOn(now.channel()))) {
        call = open;
      }
    }
    if (call == null) {
      call = start(new CallStart(now.channel(), now.time(), now.info()));
    }
    call.channel = now.channel();
    call.until = now.end();
    call.info = now.info();
    named.remove(call);
    named.add(call);
    return call;
  }

  /** The call of a message or a signal, if it has one. */
  @Nullable LiveCall ownerOf(Event event) {
    for (int i = named.size() - 1; i >= 0; i--) {
      LiveCall call = named.get(i);
      // An analogue call says nothing until it ends, so all that is heard meanwhile is its own.
      if (call.isOn(event.channel()) && (event instanceof Signal || call.covers(event.time()))) {
        return call;
      }
    }
    LiveCall early = unnamedOn(event.channel());
    return early != null && early.covers(event.time()) ? early : null;
  }

  /** The call of a frame, if it has one or may yet have. */
  @Nullable LiveCall ownerOf(Frame frame, Timestamp end) {
    LiveCall call = ownerOf(frame);
    if (call != null || (frame.voice().isEmpty() && !OPENINGS.contains(frame.kind()))) {
      return call;
    }
    call = unnamedOn(frame.channel());
    if (call == null || frame.time().seconds() - call.until.seconds() > FADE_SECONDS) {
      unnamed.remove(call);
      call = new LiveCall(++lastId, frame.channel(), frame.time());
      unnamed.add(call);
    }
    call.until = end;
    return call;
  }

  /** The calls that have a name, with those that have just ended. */
  List<LiveCall> named() {
    return named;
  }

  void dropEnded() {
    named.removeIf(call -> call.ended);
  }

  void dropUnnamed() {
    unnamed.clear();
  }

  /** The call under way on a channel, if it has a name. */
  @Nullable LiveCall openOn(Channel channel) {
    for (int i = named.size() - 1; i >= 0; i--) {
      if (!named.get(i).ended && named.get(i).isOn(channel)) {
        return named.get(i);
      }
    }
    return null;
  }

  @Nullable LiveCall unnamedOn(Channel channel) {
    for (LiveCall call : unnamed) {
      if (call.isOn(channel)) {
        return call;
      }
    }
    return null;
  }
}
