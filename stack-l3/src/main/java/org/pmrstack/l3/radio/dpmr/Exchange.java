package org.pmrstack.l3.radio.dpmr;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.dpmr.DpmrFrame;
import org.pmrstack.l2.dpmr.End;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.control.MobileStation;
import org.pmrstack.l3.radio.control.Question;
import org.pmrstack.l3.radio.control.State;

/** Frames that start with a header, and the called radio's answer: an ACK, a NACK or its status. */
final class Exchange implements Question {
  private final MobileStation station;
  private final List<DpmrFrame> frames;
  private final HeaderFrame asked;
  private final Supplier<State> accepted;
  private boolean statusFollows;

  Exchange(MobileStation station, List<DpmrFrame> frames, Supplier<State> accepted) {
    this.station = station;
    this.frames = frames;
    this.accepted = accepted;
    asked = (HeaderFrame) frames.get(0);
  }

  @Override
  public State send(Supplier<State> then) {
    statusFollows = false;
    return station.transmit(frames.iterator(), then);
  }

  @Override
  public @Nullable State hear(Event event, Supplier<State> again) {
    if (!(event instanceof Message message)
        || message.channel().code().orElse(asked.colourCode()) != asked.colourCode()) {
      return null;
    }
    if (message.pdu() instanceof End end) {
      return statusFollows && end.endType() == 1 ? accepted.get() : null;
    }
    Header question = asked.header();
    statusFollows = false;
    if (!(message.pdu() instanceof Header answer
        && answer.target() == question.source()
        && answer.source() == question.target())) {
      return null;
    }
    if (answer.headerType() != Header.Type.ACKNOWLEDGEMENT) {
      statusFollows =
          question.headerType() == Header.Type.STATUS_REQUEST
              && answer.headerType() == Header.Type.STATUS_RESPONSE;
      return null;
    }
    return switch (answer.ciType()) {
      case Header.CI_ACK -> accepted.get();
      case Header.CI_NACK_RESEND -> again.get();
      case Header.CI_NACK_REFUSED -> State.done(Outcome.REFUSED);
      default -> null;
    };
  }
}
