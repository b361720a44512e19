package org.pmrstack.chip.spi.cml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.chip.ChipMode;
import org.pmrstack.chip.oracle.Oracle;
import org.pmrstack.chip.oracle.Recording;
import org.pmrstack.chip.oracle.TestSignal;
import org.pmrstack.chip.spi.Bench;
import org.pmrstack.chip.spi.SpiRadio;
import org.pmrstack.contract.Operator;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.dial.Match;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.RadioEvent.CallEnded;
import org.pmrstack.l3.radio.RadioEvent.IncomingCall;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.analog.Ctcss;
import org.pmrstack.phy.analog.Dcs;
import org.pmrstack.phy.analog.SubAudio;

/** The CMX8341 with an own ID, the CMX7241's analogue calls, and the test modes of both. */
class CmlServicesTest {
  private static final List<VoiceFrame> WORDS = Operator.words(16);
  private static final Destination OWN = Destination.individual(1001);
  private static final Destination PEER = Destination.individual(1002);

  private final SimulatedChannel air = new SimulatedChannel();
  private final List<String> log = new ArrayList<>();
  @TempDir private Path folder;
  private Bench bench;
  private SpiRadio radio;
  private Operator own;
  private Operator peer;

  @Test
  void hearsOnlyTheCallsToItsOwnId() throws IOException {
    start(Protocol.DPMR, same -> same, "own-id", 1);
    for (Destination to :
        List.of(
            Destination.individual(1021),
            OWN,
            Destination.everyone().with(CallInfo.Flag.BROADCAST))) {
      assertThat(outcome(peer.say(to, WORDS))).isEqualTo(Outcome.SENT);
    }
    assertThat(own.events(IncomingCall.class))
        .extracting(IncomingCall::match)
        .containsExactly(Match.INDIVIDUAL, Match.ALL_CALL);
    assertThat(log).contains("C70001").doesNotContain("C71001");
  }

  @Test
  void asksBeforeACallAndPolls() throws IOException {
    start(Protocol.DPMR, same -> same, "own-id", 1);
    assertThat(outcome(own.say(PEER.confirmed(), WORDS))).isEqualTo(Outcome.CONFIRMED);
    assertThat(outcome(peer.say(OWN.confirmed(), WORDS))).isEqualTo(Outcome.CONFIRMED);
    assertThat(List.of(own, peer)).map(Operator::speech).containsOnly(WORDS);
    radio.setStatus(3);
    peer.radio().setStatus(17);
    assertThat(outcome(radio.pollStatus(1002))).isEqualTo(Outcome.CONFIRMED);
    assertThat(outcome(peer.radio().pollStatus(1001))).isEqualTo(Outcome.CONFIRMED);
    assertThat(own.inbox()).containsExactly(new Content.Status(17));
    assertThat(peer.inbox()).containsExactly(new Content.Status(3));
  }

  /** A frame holds 20 or 36 octets, so these end inside one and with one. */
  @ParameterizedTest
  @CsvSource({"HALF, 45", "HALF, 80", "FULL, 36", "FULL, 5"})
  void exchangesData(RadioSettings.DataRate rate, int octets) throws IOException {
    start(Protocol.DPMR, settings -> settings.dataRate(rate), "own-id", 1);
    Content text = new Content.Text("0123456789".repeat(8).substring(0, octets));
    assertThat(outcome(radio.send(PEER, text))).isEqualTo(Outcome.SENT);
    assertThat(outcome(peer.radio().send(OWN, text))).isEqualTo(Outcome.SENT);
    assertThat(List.of(own, peer)).map(Operator::inbox).containsOnly(List.of(text));
  }

  @Test
  void deliversNoDataWithAHoleInIt() throws IOException {
    start(Protocol.DPMR, same -> same, "own-id", 1);
    CompletableFuture<Outcome> text = peer.radio().sendText(OWN, "x".repeat(150));
    bench.run(radio, 0.3);
    air.setSnrDb(-20);
    bench.run(radio, 0.1);
    air.setSnrDb(30);
    outcome(text);
    assertThat(own.inbox()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "67.0, C9",
    "88.5, D0",
    "250.3, EE",
    "69.3, EF",
    "62.5, F0",
    "254.1, FB",
    "023, 01",
    "311, 2A",
    "023I, 65",
    "754I, B7"
  })
  void numbersSignalsAsTables25And26Do(String name, String hex) {
    SubAudio signal = name.contains(".") ? new Ctcss(Double.parseDouble(name)) : Dcs.parse(name);
    assertThat(SubAudioCodes.numberOf(signal)).contains(HexFormat.fromHexDigits(hex));
  }

  @Test
  void placesAndHearsAnalogueCalls() throws IOException {
    start(Protocol.ANALOG, settings -> settings.subAudio(new Ctcss(88.5)), "analog", "B1=0001");
    analogueCall(own);
    analogueCall(peer);
    assertThat(log).containsSubsequence("B10001", "C200D0", "C1A001", "C1A002", "C1A001");
    assertThat(peer.events(IncomingCall.class)).anyMatch(IncomingCall::matched);
    assertThat(own.events(IncomingCall.class)).singleElement().matches(IncomingCall::matched);
    assertThat(own.events(CallEnded.class).get(0).ending()).isEqualTo(Call.Ending.RELEASED);
  }

  @Test
  void tellsAnalogueFromDigital() throws IOException {
    start(
        Protocol.NXDN48,
        settings -> settings.mixed(true).subAudio(Dcs.parse("754")),
        "analog",
        "B1=0001");
    analogueCall(peer);
    outcome(peer.say(OWN, WORDS));
    analogueCall(peer);
    assertThat(log).contains("C1A011");
    assertThat(own.events(IncomingCall.class))
        .extracting(call -> call.channel().protocol())
        .containsExactly(Protocol.ANALOG, Protocol.NXDN48, Protocol.ANALOG);
    assertThat(own.speech()).isEqualTo(WORDS);
  }

  @ParameterizedTest
  @CsvSource({"DPMR, SEND_PN9, PN9, C10032", "NXDN48, SEND_DEVIATION, DEVIATION, C10042"})
  void sendsATestSignalUntilItHasACall(
      Protocol protocol, ChipMode mode, TestSignal signal, String write) throws IOException {
    start(protocol, same -> same, "setup", "B0=0001");
    Recording.Recorder recorder =
        Recording.recorder(SampleKind.IQ, SimulatedChannel.SAMPLE_RATE_HZ);
    boolean[] recording = {true};
    air.monitor((iq, offset, count) -> recorder.push(iq, offset, recording[0] ? count : 0));
    radio.setMode(mode).join();
    bench.run(radio, 0.6);
    recording[0] = false;
    assertThat(log).contains(write);
    assertThat(Oracle.builder().build().measure(signal, protocol, recorder.finish()).differences())
        .isEmpty();
    assertThat(outcome(own.say(Destination.everyone(), WORDS))).isEqualTo(Outcome.SENT);
    assertThat(peer.speech()).isEqualTo(WORDS);
    assertThatThrownBy(() -> radio.setMode(ChipMode.SEND_SINE))
        .isInstanceOf(UnsupportedOperationException.class);
  }

  private void start(
      Protocol protocol, UnaryOperator<RadioSettings.Builder> both, String option, Object value)
      throws IOException {
    bench = new Bench(both.apply(RadioSettings.builder(protocol, 1001)).build(), air, folder);
    bench.options.put(option, value);
    radio = bench.open(log);
    own = new Operator(radio);
    peer = new Operator(air.addRadio(both.apply(RadioSettings.builder(protocol, 1002)).build()));
  }

  private void analogueCall(Operator caller) {
    CompletableFuture<Outcome> call = caller.radio().startAnalogCall();
    bench.run(radio, 0.7);
    caller.radio().stopCall();
    assertThat(outcome(call)).isEqualTo(Outcome.SENT);
    bench.run(radio, 0.2);
  }

  private Outcome outcome(CompletableFuture<Outcome> request) {
    bench.await(radio, request::isDone);
    bench.run(radio, 0.55);
    return request.join();
  }
}
