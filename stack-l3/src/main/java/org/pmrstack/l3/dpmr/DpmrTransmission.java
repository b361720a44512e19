package org.pmrstack.l3.dpmr;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.DataDropped;
import org.pmrstack.l2.DataDropped.Reason;
import org.pmrstack.l2.dpmr.ColourCode;
import org.pmrstack.l2.dpmr.Estimate;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.dpmr.Segmenter;
import org.pmrstack.l3.air.CallRecorder;
import org.pmrstack.l3.air.Reception;
import org.pmrstack.l3.air.UnconfirmedSpeech;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.Timestamp;

/** An unbroken run of one sender's frames, and what they have said so far. */
final class DpmrTransmission {
  /** The longest gap that a follower bridges. After a longer one, the sender may have changed. */
  private static final int MAX_GAP_SYMBOLS = (PayloadFollower.MAX_MISSES + 1) * Symbols.FRAME;

  private static final int TOLERANCE_SYMBOLS = 2;

  /** Samples that a recording drops change the timing, and cost at most the frames they touch. */
  private static final int MAX_SLIP_SYMBOLS = 2 * Symbols.FRAME;

  private final UnconfirmedSpeech unconfirmed = new UnconfirmedSpeech();
  private Timestamp since;
  private final CallRecorder calls;
  private final Identity identity = new Identity();
  private final DataAssembler reassembler = new DataAssembler(this::noteDropped);
  private SoftBits colourCodes = SoftBits.of(new float[ColourCode.BITS]);
  private Channel channel = Channel.of(Protocol.DPMR);
  private double endSeconds;
  private long payloadIndex = -1;
  private boolean hadHeader;
  private boolean isCall;
  private @Nullable Reason dropped;

  /** The channel with which the call was last reported; null until it has been. */
  private @Nullable Channel reported;

  DpmrTransmission(Timestamp since, CallRecorder calls) {
    this.since = since;
    this.calls = calls;
    endSeconds = since.seconds();
  }

  /** Whether superframes follow such a header. */
  static boolean opensSuperframes(Header header) {
    return switch (header.headerType()) {
      case COMMUNICATION_START, SYSTEM_REPLY, SYSTEM_DELIVERY -> true;
      default -> false;
    };
  }

  Channel channel() {
    return channel;
  }

  DataAssembler reassembler() {
    return reassembler;
  }

  Optional<Header> parties() {
    return identity.known();
  }

  double endSeconds() {
    return endSeconds;
  }

  /** Whether more than headers have been heard. */
  boolean hadPayload() {
    return payloadIndex >= 0;
  }

  /** Whether a frame that starts then can be part of this transmission. */
  boolean reaches(Reception frame) {
    double gap = gapSymbols(frame);
    return gap > -TOLERANCE_SYMBOLS && gap < MAX_GAP_SYMBOLS + TOLERANCE_SYMBOLS;
  }

  /** Whether a payload frame keeps this transmission's timing and addresses. */
  boolean isContinuedBy(ReceivedDpmr.Payload payload, Reception frame) {
    double gap = gapSymbols(frame);
    boolean onGrid = Math.abs(Math.IEEEremainder(gap, Symbols.FRAME)) < TOLERANCE_SYMBOLS;
    boolean slipped = hadPayload() && parties().isPresent() && Math.abs(gap) < MAX_SLIP_SYMBOLS;
    return ((reaches(frame) && onGrid) || slipped) && !identity.isContradictedBy(payload.control());
  }

  /**
   * Starts where the transmission before this one was last sure of its talker, if this frame shows
   * that it has taken another's frames since. Two calls to one group differ only in the second half
   * of a superframe.
   */
  void takeFrom(DpmrTransmission before, ReceivedDpmr.Payload payload, Reception frame) {
    if (before.reported == null
        || !before.reaches(frame)
        || !before.identity.isContradictedBy(payload.control())) {
      return;
    }
    double frameSeconds = frame.end().seconds() - frame.start().seconds();
    int earlier = payload.control().value().frameNumber();
    UnconfirmedSpeech.Boundary boundary =
        before.unconfirmed.boundary(frame.start().seconds() - earlier * frameSeconds);
    if (boundary != null) {
      calls.extend(boundary.last());
      since = boundary.next();
    }
  }

  void open(Estimate<Header> header, SoftBits colourCode, Reception frame) {
    hadHeader = true;
    addColourCode(colourCode);
    Header value = header.value();
    isCall =
        header.sure() && (opensSuperframes(value) || Segmenter.Burst.ofAppended(value).isPresent());
    if (isCall || !header.sure()) {
      identity.accept(header);
    }
    if (isCall) {
      reassembler.open(value);
    }
    endSeconds = frame.start().seconds();
    extend(frame);
  }

  void add(ReceivedDpmr.Payload payload, Reception frame) {
    boolean wasNamed = reported != null;
    payloadIndex += 1 + Math.round(gapSymbols(frame) / Symbols.FRAME);
    isCall = true;
    if (payload.odd()) {
      addColourCode(payload.bits().slice(0, ColourCode.BITS));
    }
    identity.accept(payloadIndex, payload);
    extend(frame);
    // The last frame of a superframe ends the caller's ID.
    if (!wasNamed
        || (payload.control().sure()
            && payload.control().value().frameNumber() == PayloadFrame.PER_SUPERFRAME - 1)) {
      unconfirmed.confirm(frame);
    } else {
      unconfirmed.add(frame);
    }
  }

  /** Counts a frame as the next of this transmission, and of its call once that is known. */
  void extend(Reception frame) {
    if (Math.abs(gapSymbols(frame)) > TOLERANCE_SYMBOLS) {
      reassembler.interrupt();
    }
    endSeconds = frame.end().seconds();
    Optional<Header> call = identity.known();
    if (!isCall || call.isEmpty()) {
      return;
    }
    if (channel.equals(reported)) {
      calls.extend(frame);
    } else {
      CallInfo info = DpmrCalls.describe(call.get()).with(CallInfo.Flag.LATE_ENTRY, !hadHeader);
      if (reported == null && calls.isOpenUnderAnotherCode(channel)) {
        calls.end(Call.Ending.LOST);
      }
      calls.identify(channel, info, since, frame);
      reported = channel;
    }
  }

  /** Ends the transmission. Returns one message that reports any data which it lost. */
  Optional<Message> close() {
    reassembler.interrupt();
    Reason reason = dropped;
    if (reason == null || reported == null) {
      return Optional.empty();
    }
    return parties()
        .map(call -> new DataDropped(call.source(), call.target(), reason))
        .map(word -> new Message(channel, since, word, word.toBits(), true));
  }

  private void noteDropped(Reason reason) {
    if (dropped == null) {
      dropped = reason;
    }
  }

  private void addColourCode(SoftBits received) {
    colourCodes = colourCodes.plus(received);
    channel = channel.withCode(ColourCode.decode(colourCodes));
  }

  private double gapSymbols(Reception frame) {
    return Symbols.between(endSeconds, frame.start().seconds());
  }
}
