package org.pmrstack.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.pmrstack.l3.event.Protocol.ANALOG;
import static org.pmrstack.l3.event.Protocol.DMR;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.l3.event.Call.Ending;
import org.pmrstack.l3.event.CallInfo.Flag;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.RadioEvent.Audio;
import org.pmrstack.l3.radio.RadioEvent.CallEnded;
import org.pmrstack.l3.radio.RadioEvent.IncomingCall;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.RadioSettings.Access;
import org.pmrstack.l3.radio.SimulatedChannel;
import org.pmrstack.l3.radio.SoftwareRadio;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.analog.Ctcss;
import org.pmrstack.phy.analog.Dcs;
import org.pmrstack.phy.analog.FmVoice;

/** The analogue and mixed sessions of the CT3258 data sheet. */
class AnalogSessionsTest extends OnAir {
  private static final double LEVEL = 0.25;
  private static final double TONE_RADIANS = 2 * Math.PI * 1000 / FmVoice.RATE_HZ;

  /** Sections 2.4.9, 2.5.3 and 2.4.12. DCS 023 inverted is the same signal as 047. */
  @ParameterizedTest
  @CsvSource({
    "88.5, 88.5, true, RELEASED",
    "88.5, 91.5, false, RELEASED",
    "023, 023, true, RELEASED",
    "D023I, D047N, true, RELEASED",
    "023, 023I, false, RELEASED",
    "023, 88.5, false, RELEASED",
    "88.5, none, true, RELEASED",
    "none, none, true, LOST",
    "none, 88.5, false, LOST"
  })
  void matchesAndMutes(String sent, String own, boolean matches, Ending ending) {
    Operator alice = join(fm(ANALOG, ALICE, sent));
    Operator bob = join(fm(ANALOG, BOB, own));

    assertThat(outcomeOf(whistle(alice, 1))).isEqualTo(Outcome.SENT);
    await(() -> bob.has(CallEnded.class));

    assertThat(bob.events(IncomingCall.class))
        .singleElement()
        .matches(call -> call.matched() == matches && call.channel().protocol() == ANALOG);
    assertThat(bob.events(CallEnded.class)).extracting(CallEnded::ending).containsExactly(ending);
    assertThat(bob.has(Audio.class)).isEqualTo(matches);
    assertThat(whistled(bob)).isCloseTo(matches ? 1 : 0, within(0.12));
    assertThat(alice.has(IncomingCall.class)).isFalse();
  }

  @Test
  void playsAnotherToneOnRequestAndNamesIt() {
    FmVoice voice = FmVoice.WIDE.withInversionHz(3300);
    Operator alice = join(fm(ANALOG, ALICE, "88.5").analogVoice(voice));
    Operator bob = join(fm(ANALOG, BOB, "023").analogVoice(voice).muteUnmatched(false));
    outcomeOf(whistle(alice, 1));

    assertThat(bob.events(IncomingCall.class).get(0).call().details())
        .containsEntry("ctcss", "88.5");
    assertThat(whistled(bob)).isCloseTo(1, within(0.12));
  }

  @Test
  void unmutesWhenAToneIsFoundLate() {
    Operator alice = join(fm(ANALOG, ALICE, "120.9"));
    Operator bob = join(fm(ANALOG, BOB, "120.9"));
    outcomeOf(whistle(alice, 2));

    assertThat(bob.events(IncomingCall.class))
        .extracting(IncomingCall::matched)
        .containsExactly(false, true);
    assertThat(whistled(bob)).isBetween(0.7, 1.8);
    assertThat(bob.events(CallEnded.class)).hasSize(1);
  }

  /** Section 2.4.11, with speech. The contract has every system. */
  @ParameterizedTest
  @CsvSource({"DMR, 88.5", "DMR, none", "DPMR, none"})
  void tellsAnalogueFromDigitalCallByCall(Protocol protocol, String signal) {
    Operator alice = join(fm(protocol, ALICE, signal).mixed(true));
    Operator bob = join(fm(protocol, BOB, signal).mixed(true));
    Operator digital = join(settings(protocol, CAROL));

    outcomeOf(whistle(alice, 1));
    outcomeOf(alice.say(Destination.everyone(), WORDS));
    channel.run(0.3);
    outcomeOf(whistle(alice, 1));
    await(() -> bob.events(CallEnded.class).size() == 3);

    assertThat(bob.events(IncomingCall.class))
        .allMatch(IncomingCall::matched)
        .extracting(call -> call.channel().protocol())
        .containsExactly(ANALOG, protocol, ANALOG);
    assertThat(bob.events(CallEnded.class).get(0).seconds())
        .isLessThanOrEqualTo(bob.events(IncomingCall.class).get(1).seconds());
    assertThat(bob.speech()).isEqualTo(WORDS);
    assertThat(whistled(bob)).isCloseTo(2, within(0.25));
    assertThat(digital.events(IncomingCall.class)).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource(names = {"DMR", "DPMR", "NXDN48"})
  void aDigitalCallThatIsJoinedLateIsNoBareCarrier(Protocol protocol) {
    join(settings(protocol, ALICE)).radio().startCall(TO_GROUP);
    channel.run(0.5);
    Operator bob = join(settings(protocol, BOB).mixed(true));
    channel.run(1.5);

    assertThat(bob.events(IncomingCall.class))
        .extracting(call -> call.channel().protocol())
        .containsExactly(protocol);
    assertThat(bob.has(Audio.class)).isFalse();
  }

  @Test
  void aLostDigitalCallEndsBeforeAnAnalogueOneBegins() {
    Operator alice = join(settings(DMR, ALICE));
    Operator carol = join(fm(ANALOG, CAROL, "88.5"));
    Operator bob = join(fm(DMR, BOB, "88.5").mixed(true));
    alice.radio().startCall(TO_GROUP);
    channel.run(0.5);
    alice.radio().close();
    outcomeOf(whistle(carol, 2));

    assertThat(bob.events(CallEnded.class))
        .extracting(CallEnded::ending)
        .containsExactly(Ending.LOST, Ending.RELEASED);
    assertThat(bob.events(CallEnded.class).get(0).seconds())
        .isLessThanOrEqualTo(bob.events(IncomingCall.class).get(1).seconds());
  }

  @ParameterizedTest
  @CsvSource({
    "POLITE_TO_OWN_CODE, 88.5, CHANNEL_BUSY",
    "POLITE_TO_OWN_CODE, 100.0, SENT",
    "POLITE_TO_ALL, 100.0, CHANNEL_BUSY",
    "IMPOLITE, 88.5, SENT"
  })
  void accessDependsOnTheTone(Access access, String signal, Outcome outcome) {
    Operator alice = join(fm(ANALOG, ALICE, "88.5"));
    Operator bob = join(fm(ANALOG, BOB, signal).access(access));
    alice.radio().startCall(Destination.everyone());
    channel.run(0.5);

    assertThat(outcomeOf(whistle(bob, 0.1))).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource({"-3, CHANNEL_BUSY", "3, SENT"})
  void aDigitalRadioSeesAnAnalogueCarrierByItsPower(double thresholdDb, Outcome outcome) {
    RadioSettings polite = settings(DMR, BOB).access(Access.POLITE_TO_ALL).build();
    SoftwareRadio bob =
        SoftwareRadio.builder(polite)
            .sampleRateHz(SimulatedChannel.SAMPLE_RATE_HZ)
            .carrierThresholdDb(thresholdDb)
            .build((values, offset, count) -> {});
    channel.monitor(bob);
    join(settings(ANALOG, ALICE)).radio().startAnalogCall();
    channel.run(0.2);

    assertThat(outcomeOf(new Operator(bob).say(TO_GROUP, List.of()))).isEqualTo(outcome);
  }

  @Test
  void isDeafWhileItSendsAndThenJoins() {
    Operator alice = join(fm(ANALOG, ALICE, "88.5"));
    Operator bob = join(fm(ANALOG, BOB, "88.5"));
    CompletableFuture<Outcome> endless = alice.radio().startAnalogCall();
    CompletableFuture<Outcome> own = whistle(bob, 0.6);
    await(own::isDone);
    assertThat(bob.events(Audio.class)).hasSizeLessThan(5);
    channel.run(0.2);
    alice.radio().close();
    await(() -> bob.has(CallEnded.class));

    assertThat(endless).isCompletedWithValue(Outcome.CANCELLED);
    assertThat(bob.events(IncomingCall.class))
        .singleElement()
        .matches(call -> call.matched() && call.call().has(Flag.LATE_ENTRY));
    assertThat(bob.events(CallEnded.class).get(0).ending()).isEqualTo(Ending.LOST);
  }

  @ParameterizedTest
  @CsvSource({"IQ, 44100", "AUDIO, 48000"})
  void givesASampleForEachThatItTakes(SampleKind kind, int rateHz) {
    int floats = 2 * rateHz * kind.valuesPerSample();
    FloatBuffer air = FloatBuffer.allocate(floats);
    SoftwareRadio.Builder builder =
        SoftwareRadio.builder(fm(ANALOG, 0, "88.5").build()).samples(kind).sampleRateHz(rateHz);
    SoftwareRadio sender = builder.build(air::put);
    SoftwareRadio receiver = builder.build((values, offset, count) -> {});
    Operator bob = new Operator(receiver);
    CompletableFuture<Outcome> call = whistle(new Operator(sender), 1);
    sender.push(new float[floats], 0, floats);
    receiver.push(air.array(), 0, floats);

    assertThat(air.remaining()).isZero();
    assertThat(call).isCompletedWithValue(Outcome.SENT);
    assertThat(whistled(bob)).isCloseTo(1, within(0.12));
  }

  @Test
  void refusesWhatDoesNotFit() {
    Radio analog = join(settings(ANALOG, ALICE)).radio();
    Radio digital = join(settings(DMR, BOB)).radio();
    Radio mixed = join(settings(DMR, CAROL).mixed(true)).radio();

    assertThatThrownBy(digital::startAnalogCall).hasMessage("this radio has no analogue calls");
    assertThatThrownBy(() -> analog.startCall(TO_BOB)).hasMessage("this radio has no addressing");
    assertThatThrownBy(() -> analog.talk(WORDS.get(0)))
        .hasMessage("this radio has no digital voice");
    assertThatThrownBy(() -> analog.sendText(TO_BOB, "hi")).hasMessage("this radio has no text");
    assertThatThrownBy(() -> channel.addRepeater(ANALOG, 1)).hasMessageContaining("no repeater");
    assertThatIllegalArgumentException().isThrownBy(() -> settings(ANALOG, 1).mixed(true));
    assertThatIllegalStateException().isThrownBy(() -> fm(DMR, 1, "023").build());
    mixed.startAnalogCall();
    assertThatIllegalStateException().isThrownBy(() -> mixed.talk(WORDS.get(0)));
    assertThatIllegalStateException().isThrownBy(() -> mixed.startCall(TO_GROUP));
    float[] tooLong = new float[601 * FmVoice.RATE_HZ];
    assertThatIllegalStateException().isThrownBy(() -> mixed.talk(tooLong, 0, tooLong.length));
    mixed.stopCall();
    mixed.startCall(TO_GROUP);
    assertThatIllegalStateException().isThrownBy(() -> mixed.talk(tooLong, 0, 1));
  }

  private static RadioSettings.Builder fm(Protocol protocol, int id, String signal) {
    RadioSettings.Builder settings = settings(protocol, id);
    if (signal.equals("none")) {
      return settings;
    }
    return settings.subAudio(
        signal.contains(".") ? new Ctcss(Double.parseDouble(signal)) : Dcs.parse(signal));
  }

  /** Makes a whole analogue call, of a 1 kHz tone. */
  private static CompletableFuture<Outcome> whistle(Operator caller, double seconds) {
    float[] tone = new float[(int) (seconds * FmVoice.RATE_HZ)];
    for (int n = 0; n < tone.length; n++) {
      tone[n] = (float) (LEVEL * Math.sin(TONE_RADIANS * n));
    }
    CompletableFuture<Outcome> outcome = caller.radio().startAnalogCall();
    caller.radio().talk(tone, 0, tone.length);
    caller.radio().stopCall();
    return outcome;
  }

  /** The seconds for which that tone came out within 2 dB of its level, in blocks of 10 ms. */
  private static double whistled(Operator listener) {
    FloatBuffer all = FloatBuffer.allocate(10 * FmVoice.RATE_HZ);
    listener.events(Audio.class).forEach(audio -> all.put(audio.samples()));
    int size = FmVoice.RATE_HZ / 100;
    int blocks = 0;
    for (all.flip(); all.remaining() >= size; ) {
      double re = 0;
      double im = 0;
      for (int n = 0; n < size; n++) {
        float value = all.get();
        re += value * Math.cos(TONE_RADIANS * n);
        im += value * Math.sin(TONE_RADIANS * n);
      }
      blocks += Math.abs(20 * Math.log10(2 * Math.hypot(re, im) / size / LEVEL)) < 2 ? 1 : 0;
    }
    return blocks / 100.0;
  }
}
