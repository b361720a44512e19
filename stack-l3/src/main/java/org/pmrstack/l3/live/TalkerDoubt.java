package org.pmrstack.l3.live;

import java.util.HashSet;
import java.util.Set;
import org.pmrstack.l3.air.UnconfirmedSpeech;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.phy.Timestamp;

/**
 * Speech after a gap in a call may be the next talker's, whose header was lost. It cannot be given
 * a call's number until signalling has named the talker again.
 */
final class TalkerDoubt {
  /** Room for two superframes, as an alias may take one, and the rest of a third. */
  private static final double MAX_SECONDS = 1;

  private final Set<LiveCall> doubted = new HashSet<>();
  private double untilSeconds;

  /** Takes a frame, and the call that is open on its channel. */
  void frame(Frame frame, Timestamp end, LiveCall call) {
    Timestamp before = call.lastFrameEnd == null ? call.until : call.lastFrameEnd;
    call.lastFrameEnd = end;
    double seconds = frame.time().seconds();
    if (!frame.voice().isEmpty()
        && call.info != null
        && call.info.source().isPresent()
        && seconds - before.seconds() > UnconfirmedSpeech.MIN_GAP_SECONDS) {
      untilSeconds = doubted.isEmpty() ? seconds + MAX_SECONDS : untilSeconds;
      doubted.add(call);
    }
    advanceTo(seconds);
  }

  void message(Message message) {
    if (!doubted.isEmpty() && message.fields().containsKey("source")) {
      doubted.removeIf(call -> call.isOn(message.channel()));
    }
  }

  void advanceTo(double seconds) {
    if (seconds > untilSeconds) {
      clear();
    }
  }

  void clear() {
    doubted.clear();
  }

  boolean remains() {
    return !doubted.isEmpty() && doubted.stream().anyMatch(call -> !call.ended);
  }
}
