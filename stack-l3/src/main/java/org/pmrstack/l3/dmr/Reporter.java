package org.pmrstack.l3.dmr;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.air.CallRecorder;
import org.pmrstack.l3.air.Reception;
import org.pmrstack.l3.air.Watcher;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Timestamp;

/** Reports what one timeslot carries, under its number and colour code. */
final class Reporter {
  private final Consumer<Event> events;
  private CallRecorder calls;
  private final XptSigns xpt;
  private Channel channel;

  /** A colour code that was read once, and weakly. */
  private int candidate = -1;

  Reporter(OptionalInt slot, Consumer<Event> events, XptSigns xpt) {
    this.xpt = xpt;
    this.events = events;
    calls = new CallRecorder(events);
    channel = new Channel(Protocol.DMR, slot, OptionalInt.empty());
  }

  CallRecorder calls() {
    return calls;
  }

  /** Exchanges open calls with another timeslot. */
  void swapCalls(Reporter other) {
    CallRecorder own = calls;
    calls = other.calls;
    other.calls = own;
  }

  boolean isXpt(Timestamp time) {
    return xpt.isXpt(time.seconds());
  }

  Channel channel() {
    return channel;
  }

  /** Takes up a colour code if it is sure, or was read twice in a row. */
  void hearColourCode(int code, boolean sure) {
    if ((sure || code == candidate) && channel.code().orElse(-1) != code) {
      channel = channel.withCode(code);
    }
    candidate = code;
  }

  void forgetColourCode() {
    channel = new Channel(Protocol.DMR, channel.slot(), OptionalInt.empty());
    candidate = -1;
  }

  void frame(
      Reception reception,
      String kind,
      boolean ok,
      int corrected,
      Optional<Bits> payload,
      List<Received<VoiceFrame>> voice) {
    events.accept(reception.frame(channel, kind, ok, corrected, payload, voice));
  }

  void message(Timestamp time, Pdu pdu, Bits payload, boolean verified) {
    xpt.hear(pdu, time.seconds());
    events.accept(new Message(channel, time, pdu, payload, verified));
  }

  void callAwaitsName() {
    Watcher.of(events).callAwaitsName(channel);
  }

  void identify(CallInfo info, boolean verified, Timestamp since, Reception frame) {
    calls.identify(
        channel, verified ? info : info.withDetail("restricted_access", true), since, frame);
  }
}
