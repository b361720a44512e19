package org.pmrstack.l3.nxdn;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l3.air.CallRecorder;
import org.pmrstack.l3.air.Reception;
import org.pmrstack.l3.air.UnconfirmedSpeech;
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

  /** The SACCH takes four frames to name a talker. */
  private static final int NAMING_FRAMES = 4;

  private final CallRecorder recorder;
  private final UnconfirmedSpeech unconfirmed = new UnconfirmedSpeech();

  /** That of the open call. */
  private @Nullable Channel channel;

  private boolean named;

  /** The first frame of a transmission that has no name yet. */
  private @Nullable Timestamp since;

  private boolean sawHeader;
  private boolean sawPayload;

  /** Whether the open call has had speech, and whether another sender's timing has followed it. */
  private boolean hadSpeech;

  private boolean otherTiming;

  Calls(Consumer<Event> events) {
    recorder = new CallRecorder(events);
  }

  /** The call of the transmission under way, if it has been named. */
  Optional<CallInfo> current() {
    return named ? recorder.current() : Optional.empty();
  }

  /** The open call, unless a header or another sender's timing has come since it was named. */
  Optional<CallInfo> continued() {
    return named || !(sawHeader || otherTiming) ? recorder.current() : Optional.empty();
  }

  /** Whether speech or data has been heard that belongs to no call yet. */
  boolean awaitsName() {
    return sawPayload;
  }

  /** The same, or the open call has speech from after a gap, which may be another talker's. */
  boolean hasUnownedSpeech() {
    return sawPayload || (named && unconfirmed.hasGap());
  }

  /** What follows is another transmission. The open call goes on only if that names it. */
  void interrupt() {
    named = false;
    since = null;
    sawHeader = false;
    sawPayload = false;
    hadSpeech = false;
  }

  /** What follows comes after a pause, and with timing that is not the last sender's. */
  void noteOtherTiming() {
    otherTiming = true;
  }

  /** Whether a doubtful header is likelier than a misread frame of the open call. */
  boolean expectsHeader() {
    return otherTiming || recorder.current().isEmpty();
  }

  /** A frame that is surely a header. Speech before it was another transmission. */
  void freshHeader(Reception frame) {
    if (hadSpeech || sawPayload) {
      interrupt();
    }
    header(frame);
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
      record(heardOn, call.get(), frame);
      unconfirmed.add(frame);
      hadSpeech = call.get().service() == CallInfo.Service.VOICE;
      return;
    }
    if (call.isPresent()) {
      // A new code is believed from its second frame.
      giveBack(frame, 2);
    }
    named = false;
    sawPayload = true;
    if (since == null) {
      since = frame.start();
    }
  }

  /** A frame names the call. */
  void name(Channel heardOn, CallInfo info, Reception frame) {
    boolean voice = info.service() == CallInfo.Service.VOICE;
    // A release looks like a header, but the speech that it names came before it.
    if (current().filter(open -> !CallRecorder.isSameCall(open, info)).isPresent()
        && (!sawHeader || (voice && unconfirmed.hasGap()))) {
      giveBack(
          frame,
          voice && recorder.current().map(CallInfo::service).equals(Optional.of(info.service()))
              ? NAMING_FRAMES
              : 1);
    }
    // Where calls have no parties, timing is all that tells one talker from the next.
    boolean stranger = otherTiming && info.source().isEmpty();
    if (isElsewhere(heardOn) || stranger || (sawHeader && !named)) {
      recorder.end(Call.Ending.LOST);
    }
    boolean speaks = sawPayload || (hadSpeech && named);
    record(heardOn, info, frame);
    hadSpeech = speaks && voice;
    otherTiming = false;
    unconfirmed.confirm(frame);
  }

  /** Adds to what is known of the open call, if there is one. */
  void amend(UnaryOperator<CallInfo> change) {
    recorder.amend(change);
  }

  /** The transmission's call, if it began without parties, takes those of this one. */
  void giveParties(CallInfo heard) {
    if (heard.source().isPresent()
        && current()
            .filter(open -> open.source().isEmpty() && open.service() == heard.service())
            .isPresent()) {
      recorder.amend(
          open ->
              CallRecorder.merge(heard, open)
                  .with(CallInfo.Flag.LATE_ENTRY, open.has(CallInfo.Flag.LATE_ENTRY)));
    }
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

  private void record(Channel heardOn, CallInfo info, Reception frame) {
    if (recorder.current().isEmpty() || heardOn.code().isPresent()) {
      channel = heardOn;
    }
    Timestamp start = since == null ? frame.start() : since;
    recorder.identify(heardOn, info.with(CallInfo.Flag.LATE_ENTRY, !sawHeader), start, frame);
    interrupt();
    named = true;
  }

  /** So many frames, up to this one, were another talker's. */
  private void giveBack(Reception frame, int frames) {
    double frameSeconds = frame.end().seconds() - frame.start().seconds();
    UnconfirmedSpeech.Boundary boundary =
        unconfirmed.boundary(frame.start().seconds() - (frames - 1) * frameSeconds);
    if (boundary != null) {
      sawHeader = false;
      recorder.extend(boundary.last());
      since = boundary.next();
    }
    unconfirmed.clear();
  }

  private boolean isElsewhere(Channel heardOn) {
    return channel != null
        && (channel.protocol() != heardOn.protocol()
            || (channel.code().isPresent()
                && heardOn.code().isPresent()
                && !channel.code().equals(heardOn.code())));
  }
}
