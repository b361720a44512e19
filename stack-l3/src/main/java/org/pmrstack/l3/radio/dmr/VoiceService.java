package org.pmrstack.l3.radio.dmr;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.ReverseBurst;
import org.pmrstack.l2.dmr.ReverseChannel;
import org.pmrstack.l2.dmr.csbk.Csbk;
import org.pmrstack.l2.dmr.csbk.Tier3;
import org.pmrstack.l3.dmr.DmrCalls;
import org.pmrstack.l3.dmr.tx.DmrComposer;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.RadioEvent;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.ReverseCommand;
import org.pmrstack.l3.radio.control.AirClock;
import org.pmrstack.l3.radio.control.MobileStation;
import org.pmrstack.l3.radio.control.Question;
import org.pmrstack.l3.radio.control.State;
import org.pmrstack.l3.radio.control.Talk;
import org.pmrstack.phy.Bits;

/** DMR voice calls (ETSI TS 102 361-2 clause 5.2), with their set-up and their reverse channel. */
final class VoiceService {
  /** One try and N_CSBKRetry. */
  private static final int SET_UP_TRIES = 2;

  /** The one reason that NACK_Rsp has (table 7.13). */
  private static final int NOT_SUPPORTED = 0x21;

  /** A command waits for one superframe at most for a call to go to. */
  private static final double COMMAND_SECONDS = 0.36;

  private static final double SPEECH_GAP_SECONDS = 0.1;

  /** A reverse channel burst lies in the middle of the slot that the talker leaves free. */
  private static final int REVERSE_OFFSET = Slots.SLOT + ReverseBurst.OFFSET_SYMBOLS;

  /** The reverse channel's commands, in the order of their codes on air. */
  private static final List<ReverseCommand> BY_CODE =
      List.of(
          ReverseCommand.POWER_UP,
          ReverseCommand.POWER_DOWN,
          ReverseCommand.HIGHEST_POWER,
          ReverseCommand.LOWEST_POWER,
          ReverseCommand.STOP,
          ReverseCommand.PLEASE_STOP);

  private final MobileStation station;
  private final RadioSettings settings;
  private final Slots slots;
  private @Nullable Talk speaking;
  private long speechHeard = AirClock.LONG_AGO;

  VoiceService(MobileStation station, Slots slots) {
    this.station = station;
    this.slots = slots;
    settings = station.settings();
  }

  State call(Talk talk) {
    // Off-air call set-up is polite even in an emergency (clause 5.2.2.1).
    CallInfo call =
        talk.needsAnswer() ? talk.call().with(CallInfo.Flag.EMERGENCY, false) : talk.call();
    return slots.wake(
        () ->
            station.access(
                call,
                talk.needsAnswer(),
                () ->
                    talk.needsAnswer() && !station.occupancy().isReservedFor(call)
                        ? station.ask(call, new SetUp(talk), SET_UP_TRIES)
                        : speak(talk)));
  }

  State command(ReverseCommand command) {
    AirFrame burst =
        new ReverseBurst(settings.code(), new ReverseChannel(BY_CODE.indexOf(command)));
    Supplier<State> send =
        () ->
            station.transmit(
                Slots.align(station.keyer().earliest(), speechHeard + REVERSE_OFFSET),
                Slots.SLOT,
                List.of(burst).iterator(),
                () -> State.done(Outcome.SENT));
    return State.when(
        station.keyer()::isIdle,
        () ->
            station.until(
                () ->
                    station.keyer().isIdle()
                        && station.clock().isRecent(speechHeard, SPEECH_GAP_SECONDS),
                COMMAND_SECONDS,
                send,
                () -> State.done(Outcome.CANCELLED)));
  }

  /** Obeys the reverse channel, which a repeater puts in the other slot (TS 102 361-1 5.1.5.1). */
  void hearCommand(Message message) {
    if (speaking != null
        && !speaking.hasEnded()
        && message.pdu() instanceof ReverseChannel reverse
        && reverse.command() < BY_CODE.size()
        && message.channel().slot().orElse(0) != settings.slot()) {
      ReverseCommand command = BY_CODE.get(reverse.command());
      station.report(new RadioEvent.Commanded(station.seconds(), command));
      if (command == ReverseCommand.STOP) {
        speaking.cut(Outcome.INTERRUPTED);
      }
    }
  }

  /** Takes what is heard on the radio's slot with its colour code. */
  void hear(Event event) {
    if (event instanceof Frame frame && !frame.voice().isEmpty()) {
      speechHeard = slots.startOf(frame);
    } else if (event instanceof Message message
        && message.verified()
        && message.pdu() instanceof Csbk.VoiceRequest request
        && request.target() == settings.id()) {
      Csbk.Answer answer = settings.acceptsCalls() ? Csbk.Answer.PROCEED : Csbk.Answer.DENY;
      slots.answer(
          List.of(
              new Csbk.AnswerResponse(request.options(), answer, request.source(), settings.id())
                  .toPayload()));
    } else if (event instanceof Message message
        && message.verified()
        && asksForAnswer(message.pdu())) {
      refuse(message.payload());
    }
  }

  /** Among the blocks that this radio does not act on, those that one radio is to answer. */
  private static boolean asksForAnswer(Pdu block) {
    return block instanceof Tier3.Ahoy ahoy && !ahoy.group()
        || block instanceof Tier3.Ackvitation
        || block instanceof Csbk.Raw raw && raw.fid() == 0 && raw.lastBlock() && !raw.protect();
  }

  /** Says "feature not supported" (clause 5.1.2). A standard block ends with target and source. */
  private void refuse(Bits block) {
    if (block.getInt(32, 24) == settings.id()) {
      Csbk refusal =
          new Csbk.NegativeAcknowledgement(
              true, true, block.getInt(2, 6), NOT_SUPPORTED, settings.id(), block.getInt(56, 24));
      slots.answer(List.of(refusal.toPayload()));
    }
  }

  private State speak(Talk talk) {
    station.permit(talk);
    speaking = talk;
    Outcome outcome = talk.needsAnswer() ? Outcome.CONFIRMED : Outcome.SENT;
    return slots.transmit(slots.composer().voice(talk.call(), talk), () -> State.done(outcome));
  }

  /** Off-air call set-up (clause 5.2.2.1). */
  private final class SetUp implements Question {
    private final Talk talk;
    private final int target;

    SetUp(Talk talk) {
      this.talk = talk;
      target = talk.call().target().orElseThrow();
    }

    @Override
    public State send(Supplier<State> then) {
      Csbk request =
          new Csbk.VoiceRequest(DmrCalls.linkControl(talk.call()).options(), target, settings.id());
      return slots.transmit(
          DmrComposer.afterPreambles(
              List.of(request.toPayload()), talk.call(), settings.powerSaveHeaders()),
          then);
    }

    @Override
    public @Nullable State hear(Event event, Supplier<State> again) {
      if (!(event instanceof Message message && slots.hasOwnCode(message.channel()))) {
        return null;
      }
      if (message.pdu() instanceof Csbk.AnswerResponse response
          && response.source() == target
          && response.target() == settings.id()) {
        return response.answer() == Csbk.Answer.PROCEED ? speak(talk) : State.done(Outcome.REFUSED);
      }
      return message.pdu() instanceof Csbk.NegativeAcknowledgement refusal
              && refusal.target() == settings.id()
          ? State.done(Outcome.REFUSED)
          : null;
    }
  }
}
