package org.pmrstack.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pmrstack.l3.radio.RadioSettings.Mode.REPEATER;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Content.Bearer;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.RadioEvent;
import org.pmrstack.l3.radio.RadioEvent.IncomingCall;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SoftwareRadio;
import org.pmrstack.phy.SampleKind;

class SimulatedChannelTest extends OnAir {
  @ParameterizedTest
  @EnumSource(names = {"DMR", "DPMR", "NXDN48", "NXDN96"})
  void aRepeaterCarriesSpeechAndConfirmedText(Protocol protocol) {
    channel.addRepeater(protocol, 1, 0.3);
    Operator alice = join(settings(protocol, ALICE).mode(REPEATER));
    Operator bob = join(settings(protocol, BOB).mode(REPEATER));

    assertThat(outcomeOf(alice.say(TO_GROUP, WORDS))).isEqualTo(Outcome.SENT);
    assertThat(outcomeOf(alice.radio().sendText(TO_BOB.confirmed(), "one")))
        .isEqualTo(Outcome.CONFIRMED);
    assertThat(outcomeOf(alice.radio().sendText(TO_GROUP, "two"))).isEqualTo(Outcome.SENT);

    assertThat(bob.speech()).isEqualTo(WORDS);
    assertThat(bob.inbox()).containsExactly(new Content.Text("one"), new Content.Text("two"));
    assertThat(alice.inbox()).isEmpty();
    assertThat(alice.has(IncomingCall.class)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"10, CONFIRMED", "-10, UNCONFIRMED"})
  void noiseDecidesWhetherATextArrives(double snrDb, Outcome outcome) {
    channel.setSnrDb(snrDb);
    Operator alice = join(settings(Protocol.DMR, ALICE));
    Operator bob = join(settings(Protocol.DMR, BOB));

    assertThat(outcomeOf(alice.radio().send(TO_BOB.confirmed(), new Content.Status(5))))
        .isEqualTo(outcome);
    assertThat(bob.inbox()).hasSize(outcome == Outcome.CONFIRMED ? 1 : 0);
  }

  @ParameterizedTest
  @CsvSource({"IQ, 44100", "AUDIO, 48000"})
  void aSoftwareRadioGivesTheSameEventsForAnyBlockSize(SampleKind kind, int rateHz) {
    int length = rateHz * kind.valuesPerSample();
    FloatBuffer sent = FloatBuffer.allocate(length + 200);
    SoftwareRadio alice = radio(ALICE, kind, rateHz).build(sent::put);
    new Operator(alice).say(TO_BOB, WORDS);
    alice.push(new float[length], 0, length);
    assertThat(sent.position()).isEqualTo(length);

    List<List<RadioEvent>> runs = new ArrayList<>();
    for (int block : new int[] {14, length}) {
      SoftwareRadio radio = radio(BOB, kind, rateHz).build((values, offset, count) -> {});
      Operator bob = new Operator(radio);
      for (int at = 0; at < length; at += block) {
        radio.push(sent.array(), at, Math.min(block, length - at));
      }
      assertThat(bob.speech()).isEqualTo(WORDS);
      runs.add(bob.events(RadioEvent.class));
    }
    assertThat(runs.get(0)).isEqualTo(runs.get(1));
  }

  @Test
  void aListenerMayAnswerFromWithinItsEvent() {
    Operator alice = join(settings(Protocol.DMR, ALICE));
    Radio bob = join(settings(Protocol.DMR, BOB)).radio();
    bob.addListener(
        event -> {
          if (event instanceof RadioEvent.IncomingMessage message) {
            bob.send(Destination.individual(ALICE).confirmed(), message.content());
          }
        });
    alice.radio().sendText(TO_BOB.confirmed(), "echo");
    await(() -> !alice.inbox().isEmpty());

    assertThat(alice.inbox()).containsExactly(new Content.Text("echo"));
  }

  @Test
  void refusesWhatASystemCannotCarry() {
    Radio dmr = channel.addRadio(RadioSettings.of(Protocol.DMR, ALICE));
    Radio dpmr = channel.addRadio(RadioSettings.of(Protocol.DPMR, ALICE));
    Radio nxdn = channel.addRadio(RadioSettings.of(Protocol.NXDN48, ALICE));

    refused(() -> dmr.send(TO_BOB, new Content.Status(1024)), "0 to 1023");
    refused(() -> dpmr.send(TO_BOB, new Content.Status(-1)), "0 to 31");
    refused(() -> nxdn.send(TO_BOB, new Content.Status(256)), "0 to 255");
    refused(() -> dmr.send(TO_BOB, new Content.Data(Bearer.PACKET, new byte[1501])), "1500");
    refused(() -> dpmr.send(TO_BOB, new Content.Data(Bearer.SHORT, new byte[37])), "36");
    refused(() -> dpmr.sendText(TO_BOB.confirmed(), "x".repeat(16_385)), "16384");
    refused(() -> nxdn.startCall(Destination.group(65_536)), "65535");
    for (Radio radio : List.of(dmr, dpmr, nxdn)) {
      refused(() -> radio.sendText(TO_BOB, "\uD800"), "the text");
    }
    refused(TO_GROUP::confirmed, "group");
    refused(() -> RadioSettings.builder(Protocol.DMR, 1).code(16), "0 to 15");
    refused(() -> channel.run(Double.NaN), "NaN");
    assertThatThrownBy(() -> join(settings(Protocol.DPMR, BOB).fullDuplex(true)))
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContaining("full duplex");
    assertThatThrownBy(() -> channel.addRepeater(Protocol.DCR, 1))
        .isInstanceOf(UnsupportedOperationException.class);
  }

  private static void refused(ThrowingCallable request, String cause) {
    assertThatIllegalArgumentException().isThrownBy(request).withMessageContaining(cause);
  }

  private static SoftwareRadio.Builder radio(int id, SampleKind kind, int rateHz) {
    return SoftwareRadio.builder(RadioSettings.of(Protocol.DMR, id))
        .samples(kind)
        .sampleRateHz(rateHz);
  }
}
