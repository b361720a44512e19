package org.pmrstack.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pmrstack.l3.radio.RadioSettings.Mode.REPEATER;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Framer;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dmr.csbk.Csbk;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.ServiceOptions;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.dial.Match;
import org.pmrstack.l3.event.Call.Ending;
import org.pmrstack.l3.event.CallInfo.Flag;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.RadioEvent.CallEnded;
import org.pmrstack.l3.radio.RadioEvent.Commanded;
import org.pmrstack.l3.radio.RadioEvent.IncomingCall;
import org.pmrstack.l3.radio.RadioEvent.Speech;
import org.pmrstack.l3.radio.RadioEvent.TalkPermit;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.RadioSettings.Access;
import org.pmrstack.l3.radio.ReverseCommand;
import org.pmrstack.l3.radio.SoftwareRadio;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.Waveform;

/** The call sessions of the CT3258's sections 2.3 and 2.5, and DMR's channel access. */
class DmrSessionsTest extends OnAir {
  private static RadioSettings.Builder dmr(int id) {
    return settings(Protocol.DMR, id);
  }

  private static RadioSettings.Builder on(RadioSettings.Mode mode, int slot, int id) {
    return dmr(id).mode(mode).slot(slot);
  }

  /** Section 2.5.1, and as bursts 2.5.2, whose link control this is. */
  @Test
  void sendsHeaderSuperframesAndTerminator() {
    Operator alice = join(dmr(1));
    Operator bob = join(dmr(BOB).groups(1));
    monitor(Protocol.DMR);

    assertThat(outcomeOf(alice.say(Destination.group(1), WORDS))).isEqualTo(Outcome.SENT);
    assertThat(bob.speech()).isEqualTo(WORDS);
    assertThat(frames()).hasSize(2 + 2 * 6 + 1);
    for (String kind : List.of("voice_lc_header", "terminator_with_lc")) {
      assertThat(frames(kind).get(0).payload().orElseThrow().toHex())
          .startsWith("000000000001000001");
    }
    assertThat(frames().get(13).time().seconds() - frames().get(0).time().seconds())
        .isCloseTo(13 * 0.06, within(0.0002));
  }

  @Test
  void aCallThatOnlyItsPiHeaderMarksAsEncryptedIsNotPlayed() {
    SoftwareRadio radio =
        SoftwareRadio.builder(dmr(BOB).build()).sampleRateHz(24_000).build((iq, at, count) -> {});
    Operator bob = new Operator(radio);
    Modulator air = new Modulator(Waveform.DMR, SampleKind.IQ, 24_000, radio);
    Framer framer = new Framer(Framing.HANDHELD, 1, air);
    LinkControl call = new LinkControl.GroupVoiceUser(ServiceOptions.NONE, GROUP, ALICE);
    air.pause(480);
    framer.send(call.toHeader());
    framer.send(Payload.of(DataType.PI_HEADER, Bits.fromHex("21100712345678000009")));
    Superframe.bursts(Sync.MS_VOICE, 1, call.toBits(), WORDS.subList(0, 18)).forEach(framer::send);
    framer.send(call.toTerminator());
    air.pause(2400);

    assertThat(bob.events(IncomingCall.class)).singleElement().matches(IncomingCall::matched);
    assertThat(bob.speech()).isEmpty();
  }

  @Test
  void speechThatIsSpokenLiveArrivesWithoutGaps() {
    Radio alice = join(dmr(ALICE)).radio();
    Operator bob = join(dmr(BOB));
    CompletableFuture<Outcome> call = alice.startCall(TO_GROUP);
    for (VoiceFrame word : WORDS) {
      alice.talk(word);
      channel.run(0.02);
    }
    alice.stopCall();
    outcomeOf(call);

    assertThat(bob.events(Speech.class))
        .extracting(speech -> speech.voice().value())
        .containsSequence(WORDS);
  }

  @Test
  void asksOffAirAfterPreambles() {
    Operator alice = join(dmr(ALICE).powerSaveHeaders(2));
    join(dmr(BOB));
    monitor(Protocol.DMR);

    assertThat(outcomeOf(alice.say(TO_BOB.confirmed(), WORDS))).isEqualTo(Outcome.CONFIRMED);
    assertThat(pdus(Csbk.class))
        .containsExactly(
            new Csbk.Preamble(false, false, 2, BOB, ALICE),
            new Csbk.Preamble(false, false, 1, BOB, ALICE),
            new Csbk.VoiceRequest(ServiceOptions.NONE, BOB, ALICE),
            new Csbk.AnswerResponse(ServiceOptions.NONE, Csbk.Answer.PROCEED, ALICE, BOB));
    // The answer comes in the next slot but one.
    assertThat(frames().get(3).time().seconds() - frames().get(2).time().seconds())
        .isCloseTo(0.06, within(0.0003));
  }

  @Test
  void thirdPartiesHearAnOpenChannelCall() {
    Operator alice = join(dmr(ALICE));
    Operator carol = join(dmr(CAROL));
    outcomeOf(alice.say(TO_BOB.with(Flag.OPEN_CHANNEL), WORDS));

    assertThat(carol.events(IncomingCall.class).get(0).match()).isEqualTo(Match.NONE);
    assertThat(carol.speech()).isEqualTo(WORDS);
  }

  /** Sections 2.3.4 and 2.3.5. */
  @Test
  void wakesARepeaterWhichHangsAndSleepsAgain() {
    Operator alice = join(on(REPEATER, 2, ALICE));
    assertThat(outcomeOf(alice.say(TO_GROUP, WORDS))).isEqualTo(Outcome.NO_REPEATER);
    channel.addRepeater(Protocol.DMR, 1, 0.6);
    Operator bob = join(on(REPEATER, 2, BOB));
    Operator otherSlot = join(on(REPEATER, 1, CAROL));
    monitor(Protocol.DMR);

    assertThat(outcomeOf(alice.say(TO_GROUP, WORDS))).isEqualTo(Outcome.SENT);
    channel.run(2.6);
    int beforeSleep = frames().size();
    channel.run(0.3);

    assertThat(bob.speech()).isEqualTo(WORDS);
    assertThat(alice.has(IncomingCall.class) || otherSlot.has(IncomingCall.class)).isFalse();
    assertThat(frames("terminator_with_lc"))
        .hasSize(1 + 10)
        .allMatch(frame -> frame.channel().slot().orElseThrow() == 2);
    assertThat(frames()).hasSize(beforeSleep);
    assertThat(outcomeOf(bob.say(TO_GROUP, WORDS))).isEqualTo(Outcome.SENT);
    assertThat(alice.speech()).isEqualTo(WORDS);
  }

  @Test
  void hangTimeAdmitsOnlyThePartiesOfTheCall() {
    channel.addRepeater(Protocol.DMR, 1);
    Operator alice = join(on(REPEATER, 1, ALICE));
    Operator bob = join(on(REPEATER, 1, BOB).access(Access.POLITE_TO_ALL));
    outcomeOf(alice.say(TO_GROUP, WORDS));

    assertThat(outcomeOf(bob.say(Destination.group(GROUP + 1), WORDS)))
        .isEqualTo(Outcome.CHANNEL_BUSY);
    assertThat(outcomeOf(bob.say(TO_GROUP, WORDS))).isEqualTo(Outcome.SENT);
    assertThat(alice.speech()).isEqualTo(WORDS);
  }

  @ParameterizedTest
  @EnumSource(names = {"TDMA_DIRECT", "REPEATER"})
  void twoSlotsCarryTwoCalls(RadioSettings.Mode mode) {
    channel.addRepeater(Protocol.DMR, 1);
    Operator alice = join(on(mode, 1, ALICE));
    Operator bob = join(on(mode, 1, BOB));
    // Radios that are switched on later do not share the others' clock.
    channel.run(0.0125);
    Operator carol = join(on(mode, 2, CAROL).access(Access.POLITE_TO_ALL));
    Operator dave = join(on(mode, 2, 1004));
    CompletableFuture<Outcome> first = alice.say(TO_GROUP, Operator.words(50));
    await(() -> bob.has(Speech.class));

    assertThat(outcomeOf(carol.say(TO_GROUP, WORDS))).isEqualTo(Outcome.SENT);
    assertThat(outcomeOf(first)).isEqualTo(Outcome.SENT);
    assertThat(bob.speech()).isEqualTo(Operator.words(50));
    assertThat(dave.speech()).isEqualTo(WORDS);
  }

  @ParameterizedTest
  @EnumSource
  void duplexRadiosHearEachOtherWhileBothTalk(RadioSettings.Mode mode) {
    channel.addRepeater(Protocol.DMR, 1);
    Operator alice = join(on(mode, 1, ALICE).fullDuplex(true));
    Operator bob = join(on(mode, 2, BOB).fullDuplex(true));
    CompletableFuture<Outcome> first = alice.say(TO_BOB, Operator.words(70));
    await(() -> bob.has(IncomingCall.class));
    outcomeOf(bob.say(Destination.individual(ALICE), WORDS));

    assertThat(first).isNotDone();
    assertThat(alice.speech()).isEqualTo(WORDS);
    outcomeOf(first);
    assertThat(bob.speech()).isEqualTo(Operator.words(70));
  }

  @ParameterizedTest
  @EnumSource(names = {"DIRECT", "REPEATER"})
  void aListenerStopsTheTalkerOnTheReverseChannel(RadioSettings.Mode mode) {
    channel.addRepeater(Protocol.DMR, 1);
    Operator alice = join(on(mode, 1, ALICE));
    Operator bob = join(on(mode, 1, BOB));
    assertThat(outcomeOf(bob.radio().command(ReverseCommand.STOP))).isEqualTo(Outcome.CANCELLED);
    CompletableFuture<Outcome> call = alice.radio().startCall(TO_BOB);
    await(() -> bob.has(Speech.class));

    assertThat(outcomeOf(bob.radio().command(ReverseCommand.POWER_DOWN))).isEqualTo(Outcome.SENT);
    assertThat(call).isNotDone();
    outcomeOf(bob.radio().command(ReverseCommand.STOP));

    assertThat(outcomeOf(call)).isEqualTo(Outcome.INTERRUPTED);
    assertThat(alice.events(Commanded.class))
        .extracting(Commanded::command)
        .containsExactly(ReverseCommand.POWER_DOWN, ReverseCommand.STOP);
    assertThat(bob.events(CallEnded.class))
        .extracting(CallEnded::ending)
        .containsExactly(Ending.RELEASED);
  }

  @ParameterizedTest
  @CsvSource({
    "IMPOLITE,           DMR,    1, false, SENT",
    "POLITE_TO_OWN_CODE, DMR,    1, false, CHANNEL_BUSY",
    "POLITE_TO_OWN_CODE, DMR,    2, false, SENT",
    "POLITE_TO_OWN_CODE, NXDN96, 1, false, SENT",
    "POLITE_TO_ALL,      DMR,    2, false, CHANNEL_BUSY",
    "POLITE_TO_ALL,      NXDN96, 1, false, CHANNEL_BUSY",
    "POLITE_TO_ALL,      DMR,    1, true,  SENT"
  })
  void accessDependsOnWhoHasTheChannel(
      Access access, Protocol other, int code, boolean emergency, Outcome outcome) {
    join(settings(other, CAROL).code(code)).radio().startCall(TO_GROUP);
    Operator alice = join(dmr(ALICE).access(access));
    channel.run(0.2);
    CompletableFuture<Outcome> call =
        alice.say(emergency ? TO_BOB.with(Flag.EMERGENCY) : TO_BOB, List.of());
    await(() -> call.isDone() || alice.has(TalkPermit.class));

    assertThat(call.getNow(Outcome.SENT)).isEqualTo(outcome);
  }

  @Test
  void aMessageWaitsForTheEndOfACall() {
    Operator alice = join(dmr(ALICE));
    Operator bob = join(dmr(BOB));
    join(dmr(CAROL)).say(TO_GROUP, Operator.words(70));
    await(() -> alice.has(IncomingCall.class));

    assertThat(outcomeOf(alice.radio().sendText(TO_BOB, "later"))).isEqualTo(Outcome.SENT);
    assertThat(bob.speech()).isEqualTo(Operator.words(70));
    assertThat(bob.inbox()).containsExactly(new Content.Text("later"));
  }

  @Test
  void aRadioJoinsACallThatBeganWhileItWasSending() {
    Operator alice = join(dmr(ALICE));
    Operator bob = join(dmr(BOB));
    CompletableFuture<Outcome> own = alice.say(TO_GROUP, List.of());
    channel.run(0.1);
    bob.say(TO_GROUP, Operator.words(50));
    await(() -> alice.has(IncomingCall.class));

    assertThat(own).isDone();
    assertThat(alice.events(IncomingCall.class).get(0).call().has(Flag.LATE_ENTRY)).isTrue();
  }
}
