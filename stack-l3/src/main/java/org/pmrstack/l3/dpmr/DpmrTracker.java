package org.pmrstack.l3.dpmr;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.dpmr.AppendedFrame;
import org.pmrstack.l2.dpmr.BeaconMessage;
import org.pmrstack.l2.dpmr.ColourCode;
import org.pmrstack.l2.dpmr.ControlChannel;
import org.pmrstack.l2.dpmr.DataMessage;
import org.pmrstack.l2.dpmr.EndFrame;
import org.pmrstack.l2.dpmr.Estimate;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.ScrambledData;
import org.pmrstack.l2.dpmr.SysCast;
import org.pmrstack.l3.air.CallRecorder;
import org.pmrstack.l3.air.CallTracker;
import org.pmrstack.l3.air.Reception;
import org.pmrstack.l3.event.Call.Ending;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Message;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** Turns dPMR frames into frame events, messages and calls. */
final class DpmrTracker implements CallTracker<ReceivedDpmr> {
  /** A transmission is closed just before its call would be given up. */
  private static final double SILENCE_SECONDS = 1.9;

  private final Consumer<Event> events;
  private final CallRecorder calls;
  private @Nullable DpmrTransmission current;

  /** The sum of a run of headers, none of which could be believed. */
  private @Nullable SoftBits doubtfulHeaders;

  DpmrTracker(Consumer<Event> events) {
    this.events = events;
    calls = new CallRecorder(events);
  }

  @Override
  public void accept(ReceivedDpmr heard, Reception reception) {
    if (heard instanceof ReceivedDpmr.Opening opening) {
      // A header that the receiver went back for was read with its preamble.
      acceptHeader(opening, reception.last(2 * Symbols.HEADER));
      return;
    }
    doubtfulHeaders = null;
    if (heard instanceof ReceivedDpmr.Payload payload) {
      acceptPayload(payload, reception);
      return;
    }
    DpmrTransmission run =
        current != null && current.reaches(reception) ? current : begin(reception);
    run.extend(reception);
    if (heard instanceof ReceivedDpmr.Closing closing) {
      report(run, "end", closing.frame(), reception);
      announce(run, closing.frame().map(EndFrame::end), reception);
      close();
      calls.end(Ending.RELEASED);
    } else if (heard instanceof ReceivedDpmr.Packet packet) {
      report(run, "packet", packet.frame(), reception);
      deliver(run, run.reassembler().accept(packet, reception.start()));
    } else if (heard instanceof ReceivedDpmr.Appended appended) {
      report(run, "appended", appended.frame(), reception);
      deliver(run, run.reassembler().accept(appended, reception.start()));
    } else if (heard instanceof ReceivedDpmr.Beacon beacon) {
      report(run, "syscast", beacon.frame(), reception);
      announce(run, beacon.frame(), reception);
    }
  }

  @Override
  public void advanceTo(double seconds) {
    if (current != null && seconds - current.endSeconds() > SILENCE_SECONDS) {
      close();
    }
    calls.advanceTo(seconds);
  }

  @Override
  public void finish() {
    close();
    calls.end(Ending.END_OF_INPUT);
  }

  private void acceptHeader(ReceivedDpmr.Opening opening, Reception reception) {
    Estimate<Header> header = combine(opening, reception).map(HeaderFrame::header);
    Header value = header.value();
    boolean afterPayload = current != null && current.hadPayload();
    DpmrTransmission run = begin(reception);
    if (header.sure() && !value.headerType().isTrunking()) {
      // Wake-up headers are one call, but a header after payload means that an END was missed.
      if (value.headerType() == Header.Type.DISCONNECT_REQUEST) {
        calls.end(Ending.RELEASED);
      } else if (afterPayload) {
        calls.end(Ending.LOST);
      }
    }
    int colourAt = AppendedFrame.COLOUR_CODE_AT;
    run.open(header, opening.blocks().slice(colourAt, colourAt + ColourCode.BITS), reception);
    report(run, "header", opening.frame(), reception);
    announce(
        run, header.map(h -> h.headerType().isTrunking() ? BeaconMessage.of(h) : h), reception);
  }

  /** The header alone or, if that is in doubt, together with doubtful ones just before it. */
  private Estimate<HeaderFrame> combine(ReceivedDpmr.Opening opening, Reception reception) {
    boolean adjacent =
        current != null
            && Symbols.between(current.endSeconds(), reception.start().seconds()) < Symbols.FRAME;
    SoftBits earlier = adjacent ? doubtfulHeaders : null;
    Estimate<HeaderFrame> frame = opening.frame();
    SoftBits sum = opening.blocks();
    if (!frame.sure() && earlier != null) {
      sum = sum.plus(earlier);
      Estimate<HeaderFrame> together = HeaderFrame.decode(sum);
      frame = together.sure() ? together : frame;
    }
    doubtfulHeaders = frame.sure() ? null : sum;
    return frame;
  }

  private void acceptPayload(ReceivedDpmr.Payload payload, Reception reception) {
    DpmrTransmission before = current;
    DpmrTransmission run =
        before != null && before.isContinuedBy(payload, reception) ? before : begin(reception);
    if (before != null && before != run) {
      run.takeFrom(before, payload, reception);
    }
    run.add(payload, reception);
    Estimate<ControlChannel> control = payload.control();
    boolean ok = control.ok() && payload.data().map(ReceivedDpmr.Data::ok).orElse(true);
    Optional<Estimate<Bits>> fec = payload.data().flatMap(ReceivedDpmr.Data::fec);
    Bits data =
        fec.map(Estimate::payload)
            .or(() -> payload.data().map(ReceivedDpmr.Data::octets))
            .orElse(Bits.EMPTY);
    int corrected =
        control.corrected()
            + fec.map(Estimate::corrected).orElse(0)
            + payload.voice().stream().mapToInt(Received::corrected).sum();
    String other = payload.data().isPresent() ? "data" : "payload";
    events.accept(
        reception.frame(
            run.channel(),
            payload.voice().isEmpty() ? other : "voice",
            ok,
            corrected,
            ok ? Optional.of(Bits.concat(control.payload(), data)) : Optional.empty(),
            payload.voice()));
    deliver(run, run.reassembler().accept(payload, run.parties().orElse(null), reception.start()));
  }

  private void report(DpmrTransmission run, String kind, Estimate<?> frame, Reception reception) {
    events.accept(
        reception.frame(
            run.channel(),
            kind,
            frame.ok(),
            frame.corrected(),
            frame.ok() ? Optional.of(frame.payload()) : Optional.empty(),
            List.of()));
  }

  private void announce(DpmrTransmission run, Estimate<? extends Pdu> pdu, Reception reception) {
    if (pdu.sure()) {
      Bits known = pdu.value().toBits();
      // Three SYScasts have a CRC each. The other blocks end with theirs.
      Bits payload =
          pdu.value() instanceof SysCast ? known : pdu.payload().slice(0, known.length());
      events.accept(new Message(run.channel(), reception.start(), pdu.value(), payload, true));
    }
  }

  private void deliver(DpmrTransmission run, Optional<DataAssembler.Whole> data) {
    if (data.isPresent() && run.parties().isPresent()) {
      DataAssembler.Whole whole = data.get();
      Header call = run.parties().get();
      DataMessage message =
          new DataMessage(
              whole.service(), call.source(), call.target(), whole.dataFormat(), whole.data());
      boolean checked = whole.service() != DataMessage.Service.TYPE_1_DATA;
      boolean scrambled = DpmrCalls.describe(call).has(CallInfo.Flag.ENCRYPTED);
      Pdu pdu = scrambled ? new ScrambledData(message) : message;
      events.accept(new Message(run.channel(), whole.since(), pdu, whole.data(), checked));
    }
  }

  private DpmrTransmission begin(Reception first) {
    close();
    DpmrTransmission run = new DpmrTransmission(first.start(), calls);
    current = run;
    return run;
  }

  private void close() {
    if (current != null) {
      current.close().ifPresent(events);
      current = null;
    }
  }
}
