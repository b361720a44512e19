package org.pmrstack.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.l2.dpmr.Communication.Format;
import org.pmrstack.l2.dpmr.Communication.Mode;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.Header.Type;
import org.pmrstack.l3.dial.Dialler;
import org.pmrstack.l3.dial.Match;
import org.pmrstack.l3.dial.NumberingPlan;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Content.Bearer;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.RadioEvent.IncomingCall;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.RadioSettings.Access;
import org.pmrstack.l3.radio.RadioSettings.DataRate;

/** The call sessions of the CT3258's section 2.4, and the dialling of its section 2.9. */
class DpmrSessionsTest extends OnAir {
  private static RadioSettings.Builder dpmr(int id) {
    return settings(Protocol.DPMR, id);
  }

  /** Sections 2.4.1, 2.4.3 and 2.4.4. */
  @Test
  void recordsAVoiceCallAndPlaysItBack() {
    Operator alice = join(dpmr(ALICE));
    Operator bob = join(dpmr(BOB));

    assertThat(outcomeOf(alice.say(TO_BOB, WORDS))).isEqualTo(Outcome.SENT);
    CallInfo call = bob.events(IncomingCall.class).get(0).call();
    outcomeOf(bob.say(Destination.individual(call.source().orElseThrow()), bob.speech()));

    assertThat(alice.speech()).isEqualTo(WORDS);
  }

  /** Section 2.4.2. The call outlasts its speech until the data has gone. */
  @Test
  void carriesSlowDataBesideSpeech() {
    attach(new Content.Data(Bearer.SLOW, octets(25)), Mode.VOICE_AND_SLOW_DATA);
  }

  /** Section 2.4.6. */
  @Test
  void appendsDataToSpeech() {
    attach(new Content.Data(Bearer.APPENDED, octets(45)), Mode.VOICE_AND_APPENDED_DATA);
  }

  /** Section 2.4.5. */
  @ParameterizedTest
  @CsvSource({"FULL, TYPE_1_DATA", "HALF, TYPE_2_DATA"})
  void sendsData(DataRate rate, Mode mode) {
    Operator alice = join(dpmr(ALICE).dataRate(rate));
    Operator bob = join(dpmr(BOB));
    monitor(Protocol.DPMR);
    Content data = new Content.Data(Bearer.PACKET, octets(100));

    assertThat(outcomeOf(alice.radio().send(TO_GROUP, data))).isEqualTo(Outcome.SENT);
    assertThat(bob.inbox()).containsExactly(data);
    assertThat(pdus(Header.class)).extracting(h -> h.communication().mode()).containsExactly(mode);
  }

  /** Section 2.4.7. */
  @Test
  void connectsSendsPacketsAndDisconnects() {
    Operator alice = join(dpmr(ALICE));
    Operator bob = join(dpmr(BOB));
    monitor(Protocol.DPMR);
    Content data = new Content.Data(Bearer.PACKET, octets(400));

    assertThat(outcomeOf(alice.radio().send(TO_BOB.confirmed(), data)))
        .isEqualTo(Outcome.CONFIRMED);
    assertThat(bob.inbox()).containsExactly(data);
    assertThat(pdus(Header.class))
        .extracting(Header::headerType)
        .containsExactly(
            Type.CONNECTION_REQUEST, Type.ACKNOWLEDGEMENT,
            Type.COMMUNICATION_START, Type.ACKNOWLEDGEMENT,
            Type.COMMUNICATION_START, Type.ACKNOWLEDGEMENT,
            Type.DISCONNECT_REQUEST, Type.DISCONNECT_REQUEST);
    // The END lasts 20 ms, and the gap and the preamble 30 and 15.
    assertThat(frames("header").get(1).time().seconds() - frames("end").get(0).time().seconds())
        .isCloseTo(0.065, within(0.001));
  }

  @Test
  void repeatsAPacketBurstThatWasDamagedOrWhoseAnswerWasLost() {
    monitor(Protocol.DPMR);
    // A packet of the first burst fades, and then the answer to its retry.
    Operator alice = join(dpmr(ALICE), during(1.85, 2.1));
    Operator bob = join(dpmr(BOB), during(0.5, 0.55));
    // Alike bursts must not be taken for retries.
    Content data = new Content.Data(Bearer.PACKET, new byte[3 * 288 - 1]);

    assertThat(outcomeOf(alice.radio().send(TO_BOB.confirmed(), data)))
        .isEqualTo(Outcome.CONFIRMED);
    assertThat(bob.inbox()).containsExactly(data);
    assertThat(acknowledgements()).containsExactly(1, 2, 1, 1, 1, 1, 1);
  }

  /** Section 2.4.8. */
  @Test
  void acknowledgesShortAppendedData() {
    Operator alice = join(dpmr(ALICE));
    Operator bob = join(dpmr(BOB));
    monitor(Protocol.DPMR);
    Content data = new Content.Data(Bearer.SHORT, octets(36));

    assertThat(outcomeOf(alice.radio().send(TO_BOB.confirmed(), data)))
        .isEqualTo(Outcome.CONFIRMED);
    assertThat(bob.inbox()).containsExactly(data);
    assertThat(frames())
        .extracting(Frame::kind)
        .containsExactly("header", "appended", "appended", "appended", "appended", "end", "header");
  }

  /** Section 2.4.10. */
  @Test
  void maintenanceMessagesAreNoCallsAndKeepTheChannelForItsParties() {
    channel.addRepeater(Protocol.DPMR, 1, 1.5);
    Operator alice = join(dpmr(ALICE).mode(RadioSettings.Mode.REPEATER));
    Operator bob = join(dpmr(BOB).mode(RadioSettings.Mode.REPEATER).access(Access.POLITE_TO_ALL));
    monitor(Protocol.DPMR);

    outcomeOf(alice.say(TO_BOB, WORDS));
    assertThat(outcomeOf(bob.say(Destination.individual(CAROL), WORDS)))
        .isEqualTo(Outcome.CHANNEL_BUSY);
    assertThat(outcomeOf(bob.say(Destination.individual(ALICE), WORDS))).isEqualTo(Outcome.SENT);
    channel.run(1.8);

    for (Operator each : List.of(alice, bob)) {
      assertThat(each.events(IncomingCall.class)).hasSize(1);
      assertThat(each.speech()).isEqualTo(WORDS);
    }
    assertThat(pdus(Header.class))
        .allMatch(header -> header.communication().format() == Format.DOWNLINK)
        .anyMatch(Header::preservation)
        .last()
        .matches(header -> header.headerType() == Type.DISCONNECT_REQUEST);
  }

  @Test
  void countsPowerSaveHeadersDownToOneCall() {
    Operator alice = join(dpmr(ALICE).powerSaveHeaders(3));
    Operator bob = join(dpmr(BOB));
    monitor(Protocol.DPMR);
    outcomeOf(alice.say(TO_BOB, WORDS));

    assertThat(pdus(Header.class)).extracting(Header::ciInfo).containsExactly(3, 2, 1, 0);
    assertThat(bob.events(IncomingCall.class)).hasSize(1);
  }

  /** Sections 2.9.1.3, 2.9.1.4 and 2.4.12. */
  @ParameterizedTest
  @CsvSource({
    "8, INDIVIDUAL",
    "123456*, WILDCARD",
    "1122334, GROUP",
    "*******, ALL_CALL",
    "789, NONE"
  })
  void dialsMatchesAndMutes(String keys, Match match) {
    Operator alice = join(RadioSettings.builder(Dialler.of(NumberingPlan.DPMR, "1234567")));
    Operator bob =
        join(
            RadioSettings.builder(Dialler.of(NumberingPlan.DPMR, "1234568").withGroups("1122334")));
    outcomeOf(alice.say(alice.radio().dial(keys), WORDS.subList(0, 4)));

    assertThat(bob.events(IncomingCall.class))
        .extracting(IncomingCall::match)
        .containsExactly(match);
    assertThat(bob.speech()).hasSize(match.matched() ? 4 : 0);
  }

  @Test
  void radiosWithOneCommonIdHearEachOther() {
    RadioSettings.Builder common =
        RadioSettings.builder(Dialler.of(NumberingPlan.DPMR_INITIAL, "7"));
    Operator alice = join(common);
    Operator bob = join(common);
    outcomeOf(alice.say(alice.radio().dial("7"), WORDS));

    assertThat(bob.speech()).isEqualTo(WORDS);
  }

  private List<Integer> acknowledgements() {
    return pdus(Header.class).stream()
        .filter(header -> header.headerType() == Type.ACKNOWLEDGEMENT)
        .map(Header::ciType)
        .toList();
  }

  private void attach(Content.Data data, Mode mode) {
    Radio alice = join(dpmr(ALICE)).radio();
    Operator bob = join(dpmr(BOB));
    monitor(Protocol.DPMR);
    CompletableFuture<Outcome> call = alice.startCall(TO_BOB, data);
    WORDS.forEach(alice::talk);
    alice.stopCall();

    assertThat(outcomeOf(call)).isEqualTo(Outcome.SENT);
    assertThat(bob.speech()).isEqualTo(WORDS);
    assertThat(bob.inbox()).containsExactly(data);
    assertThat(pdus(Header.class).get(0).communication().mode()).isEqualTo(mode);
  }
}
