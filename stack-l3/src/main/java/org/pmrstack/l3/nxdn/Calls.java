package org.pmrstack.l3.nxdn;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l3.air.CallRecorder;
import org.pmrstack.l3.air.Reception;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.phy.Timestamp;

/**
 * Decides which call a frame belongs to. Most frames do not name theirs, so a transmission counts
 * towards a call only once something in it has, and then from its first frame on.
 */
final class Calls {
  /** Headers this close together start one transmission; earlier ones were a repeater idling. */
  private static final double HEADERS_SECONDS = 0.3;

  private final CallRecorder recorder;

  /** That of the open call. */
  private @Nullable Channel channel;

  private boolean named;

  /** The first frame of a transmission that has no name yet. */
  private @Nullable Timestamp since;

  private boolean sawHeader;
  private boolean sawPayload;

  Calls(Consumer<Event> events) {
    recorder = new CallRecorder(events);
  }

  /** The call of the transmission under way, if it has been named. */
  Optional<CallInfo> current() {
    return named ? recorder.current() : Optional.empty();
  }

  /** Whether speech or data has been heard that belongs to no call yet. */
  boolean awaitsName() {
    return sawPayload;
  }

  /** What follows is another transmission. The open call goes on only if that names it. */
  void interrupt() {
    named = false;
    since = null;
    sawHeader = false;
    sawPayload = false;
  }

  /** A frame of the kind that starts a transmission. */
  void header(Reception frame) {
    boolean repeated = since != null && frame.start().seconds() - since.seconds() < HEADERS_SECONDS;
    if (!sawPayload && !repeated) {
      since = frame.start();
      sawHeader = true;
    }
  }

  /** A frame from the middle of a transmission. */
  void carry(Channel heardOn, Reception frame) {
    Optional<CallInfo> call = current();
    if (call.isPresent() && !isElsewhere(heardOn)) {
      name(heardOn, call.get(), frame);
      return;
    }
    named = false;
    sawPayload = true;
    if (since == null) {
      since = frame.start();
    }
  }

  /** A frame names the call. */
  void name(Channel heardOn, CallInfo info, Reception frame) {
    if (isElsewhere(heardOn) || (sawHeader && !named)) {
      recorder.end(Call.Ending.LOST);
    }
    if (recorder.current().isEmpty() || heardOn.code().isPresent()) {
      channel = heardOn;
    }
    Timestamp start = since == null ? frame.start() : since;
    recorder.identify(heardOn, info.with(CallInfo.Flag.LATE_ENTRY, !sawHeader), start, frame);
    interrupt();
    named = true;
  }

  /** Adds to what is known of the open call, if there is one. */
  void amend(UnaryOperator<CallInfo> change) {
    recorder.amend(change);
  }

  /** The open call cannot be the one that is about to be named. */
  void supersede() {
    recorder.end(Call.Ending.LOST);
  }

  /** A frame ends the transmission, and with it the open call. */
  void release(Reception frame) {
    recorder.extend(frame);
    recorder.end(Call.Ending.RELEASED);
    interrupt();
  }

  /** The call that is open, even if the transmission under way has not named it. */
  Optional<CallInfo> open() {
    return recorder.current();
  }

  void advanceTo(double seconds) {
    recorder.advanceTo(seconds);
  }

  void finish() {
    recorder.end(Call.Ending.END_OF_INPUT);
  }

  private boolean isElsewhere(Channel heardOn) {
    return channel != null
        && (channel.protocol() != heardOn.protocol()
            || (channel.code().isPresent()
                && heardOn.code().isPresent()
                && !channel.code().equals(heardOn.code())));
  }
}
