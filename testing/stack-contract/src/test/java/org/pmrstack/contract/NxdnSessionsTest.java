package org.pmrstack.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.l2.nxdn.DataMessage;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.ScramblerKey;
import org.pmrstack.l3.event.CallInfo.Flag;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Content.Bearer;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.RadioEvent.IncomingCall;

/** What NXDN, DCR and T102 do beyond the contract, which has their voice, data and status. */
class NxdnSessionsTest extends OnAir {
  @Test
  void retriesOnlyTheBlocksThatWereLost() {
    monitor(Protocol.NXDN96);
    Operator alice = join(settings(Protocol.NXDN96, ALICE));
    Operator bob = join(settings(Protocol.NXDN96, BOB), during(0.3, 0.34));
    Content data = new Content.Data(Bearer.PACKET, octets(400));

    assertThat(outcomeOf(alice.radio().send(TO_BOB.confirmed(), data)))
        .isEqualTo(Outcome.CONFIRMED);
    assertThat(bob.inbox()).containsExactly(data);
    assertThat(pdus(DataMessage.DcallAck.class))
        .extracting(DataMessage.DcallAck::response)
        .containsExactly(
            DataMessage.Response.SELECTIVE_RETRY,
            DataMessage.Response.ACK,
            DataMessage.Response.ACK);
    assertThat(pdus(DataMessage.DcallData.class)).hasSizeBetween(22, 24);
  }

  @ParameterizedTest
  @CsvSource({"NXDN48, 0, 7", "NXDN48, 7, 0", "DCR, 0, 511", "T102, 63, 0"})
  void codeZeroMatchesAnyOther(Protocol protocol, int sent, int own) {
    Operator alice = join(settings(protocol, ALICE).code(sent));
    Operator bob = join(settings(protocol, BOB).code(own));
    outcomeOf(alice.say(Destination.everyone(), WORDS.subList(0, 8)));

    assertThat(bob.speech()).isEqualTo(WORDS.subList(0, 8));
  }

  /** Carol has no key, and Dave joins in the middle of a superframe. */
  @ParameterizedTest
  @EnumSource(names = {"NXDN48", "NXDN96", "DCR"})
  void scrambledSpeechNeedsTheKey(Protocol protocol) {
    ScramblerKey key = ScramblerKey.of(12_345);
    List<VoiceFrame> words = Operator.words(64);
    monitor(protocol);
    Operator alice = join(settings(protocol, ALICE).scramblerKey(key));
    Operator bob = join(settings(protocol, BOB).scramblerKey(key));
    Operator carol = join(settings(protocol, CAROL));
    Operator dave = join(settings(protocol, CAROL + 1).scramblerKey(key), during(0, 0.25));
    outcomeOf(alice.say(Destination.everyone(), words));

    assertThat(bob.speech()).isEqualTo(words);
    assertThat(dave.speech()).hasSizeGreaterThan(8).isSubsetOf(words);
    assertThat(carol.speech()).isEmpty();
    assertThat(carol.events(IncomingCall.class)).allMatch(c -> c.call().has(Flag.ENCRYPTED));
    assertThat(frames().stream().flatMap(frame -> frame.voice().stream()))
        .isNotEmpty()
        .noneMatch(voice -> words.contains(voice.value()));
  }

  @Test
  void aDcrRadioSendsItsIdAsTheCallSign() {
    Operator alice = join(settings(Protocol.DCR, 200_001_234));
    Operator bob = join(settings(Protocol.DCR, BOB));
    outcomeOf(alice.say(Destination.everyone(), WORDS));

    assertThat(bob.events(IncomingCall.class).get(0).call().details())
        .containsEntry("call_sign", "200001234");
  }
}
