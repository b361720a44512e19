package org.pmrstack.chip.sicomm.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.pmrstack.chip.sicomm.SicommChip.CT3258;
import static org.pmrstack.chip.sicomm.SicommChip.SCT3288;

import com.google.common.collect.Iterators;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.chip.ChipMode;
import org.pmrstack.chip.ChipRadio;
import org.pmrstack.chip.ChipSettings;
import org.pmrstack.chip.log.LinkLog;
import org.pmrstack.chip.oracle.Expectation;
import org.pmrstack.chip.oracle.Oracle;
import org.pmrstack.chip.oracle.Recording;
import org.pmrstack.chip.oracle.TestSignal;
import org.pmrstack.chip.oracle.Verdict;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.SicommChip;
import org.pmrstack.chip.sicomm.SicommTrace;
import org.pmrstack.chip.sicomm.Traced;
import org.pmrstack.chip.sicomm.emulator.SicommEmulator;
import org.pmrstack.contract.Operator;
import org.pmrstack.l2.dmr.Cach;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.OutboundBurst;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dmr.lc.ShortLc;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.RadioEvent.CallEnded;
import org.pmrstack.l3.radio.RadioEvent.IncomingCall;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.RadioTimer;
import org.pmrstack.l3.radio.SimulatedChannel;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.analog.Ctcss;
import org.pmrstack.phy.analog.SelcallSet;

/** Test modes, low power, readings, tones and the chip's own microphone. */
class ChipModesTest {
  private static final int RATE_HZ = SimulatedChannel.SAMPLE_RATE_HZ;
  private static final Oracle ORACLE = Oracle.builder().build();
  private static final Destination GROUP = Destination.group(9);
  private static final List<VoiceFrame> WORDS = Operator.words(48);

  private final Bench bench = new Bench(new SimulatedChannel());
  private final Recording.Recorder recorder = Recording.recorder(SampleKind.IQ, RATE_HZ);
  private SicommEmulator emulator;

  @ParameterizedTest
  @CsvSource({"DMR, SEND_PN9, 0", "DPMR, SEND_PN9_1_PERCENT, 1", "DMR, SEND_DEVIATION, 0"})
  void sendsThePatternThatTheOracleReadsInItsLog(Protocol protocol, ChipMode mode, double percent) {
    SicommRadio radio = open(CT3258, settings(protocol), chip -> chip);
    bench.channel.monitor(recorder);
    bench.await(radio.setMode(mode));
    bench.run(0.7);
    Expectation expected = Expectation.of(trace(hostLog()));

    Verdict verdict = ORACLE.verifySending(expected, recorder.finish());
    assertThat(verdict.differences()).isEmpty();
    assertThat(verdict.measurements().get(0).value()).isCloseTo(percent, within(0.1));
  }

  @ParameterizedTest
  @EnumSource(names = {"DMR", "DPMR"})
  void countsTheErrorsOfThePatternThatItIsFed(Protocol protocol) {
    SicommRadio radio = open(SCT3288, settings(protocol), chip -> chip);
    bench.await(radio.setMode(ChipMode.COUNT_ERRORS));
    assertThat(bench.await(radio.bitErrors())).isEmpty();
    Modulator air =
        new Modulator(protocol.waveform().orElseThrow(), SampleKind.IQ, RATE_HZ, emulator);
    TestSignal.PN9_1_PERCENT.send(protocol, 1.6, air);
    air.pause(500);
    ChipRadio.BitErrors count = bench.await(radio.bitErrors()).orElseThrow();
    assertThat(count.seconds()).isEqualTo(1);
    assertThat(count.rate()).isCloseTo(0.01, within(0.0003));
  }

  @ParameterizedTest
  @CsvSource({
    "01 00 01 00 00 00 60 00 00 27 10, true",
    "01 00 01 00 00 00 00 00 00 00 00, false",
    "00 00 00 00 00 00 00 00 00 00 00, false"
  })
  void theOracleFailsAChipThatMissesPlantedErrors(String report, boolean passes) {
    TestSignal.PN9_1_PERCENT.send(
        Protocol.DMR,
        0.4,
        new Modulator(Protocol.DMR.waveform().orElseThrow(), SampleKind.IQ, RATE_HZ, recorder));
    List<Traced> log = trace("TX 84 A9 61 00 04 00 18 01 00 0B\nRX 84 A9 61 00 0C 20 1E " + report);
    assertThat(ORACLE.verifyReports(log, recorder.finish()).passed()).isEqualTo(passes);
  }

  /** The two commands are those of section 2.14.3. */
  @Test
  void loopsAsTheDataSheetShows() {
    SicommRadio radio = open(CT3258, settings(Protocol.DMR), chip -> chip);
    bench.await(radio.setMode(ChipMode.VOCODER_LOOP));
    bench.await(radio.setMode(ChipMode.CODEC_LOOP));
    assertThat(hostLog()).contains("61 00 04 00 18 03 03 00", "61 00 04 00 18 03 11 00");
  }

  @Test
  void aTestSignalEndsWithTheTimeOut() {
    SicommRadio radio =
        open(CT3258, settings(Protocol.DMR).timer(RadioTimer.TIME_OUT, 1), chip -> chip);
    bench.await(radio.setMode(ChipMode.SEND_DEVIATION));
    assertThat(bench.runUntil(emulator::isListening, 0.9)).isFalse();
    assertThat(bench.runUntil(emulator::isListening, 0.2)).isTrue();
    assertThat(hostLog()).contains("4C 57 FF 5F 75 D5 77");
  }

  @Test
  void restsInLowPowerUntilItHasToSend() {
    SicommRadio radio = open(SCT3288, settings(Protocol.DMR), chip -> chip.rssi(-120));
    Operator own = new Operator(radio);
    Operator peer = peer(settings(Protocol.DMR));
    bench.await(radio.setMode(ChipMode.LOW_POWER));
    bench.written.clear();
    bench.await(peer.say(GROUP, WORDS));
    assertThat(bench.written).isEmpty();
    assertThat(own.has(IncomingCall.class)).isFalse();
    assertThat(radio.rssi()).isEmpty();

    CompletableFuture<Outcome> call = own.say(GROUP, WORDS.subList(0, 18));
    assertThatIllegalStateException().isThrownBy(() -> radio.setMode(ChipMode.LOW_POWER));
    assertThat(bench.await(call)).isEqualTo(Outcome.SENT);
    peer.say(GROUP, WORDS);
    bench.await(() -> own.has(IncomingCall.class));
    assertThat(peer.speech()).isEqualTo(WORDS.subList(0, 18));
    assertThat(radio.rssi()).hasValue(-120);
  }

  @Test
  void leavesAChipAwakeForTheNextHost() {
    SicommRadio radio = open(CT3258, settings(Protocol.DMR), chip -> chip);
    bench.await(radio.setMode(ChipMode.LOW_POWER));
    radio.close();
    bench.open(CT3258, bench.settings(CT3258, radio.settings(), emulator.link()));
    assertThat(emulator.isListening()).isTrue();
  }

  @Test
  void readsARepeatersShortLc() {

    RadioSettings.Builder settings = settings(Protocol.DMR).mode(RadioSettings.Mode.REPEATER);
    SicommRadio radio = open(CT3258, settings, chip -> chip);
    String bits = "108005a";
    for (SampleSink sink : List.of(emulator, recorder)) {
      Modulator air =
          new Modulator(Protocol.DMR.waveform().orElseThrow(), SampleKind.IQ, RATE_HZ, sink);
      for (int i = 0; i < 16; i++) {
        Cach cach = Cach.of(false, 1 + i % 2, Bits.fromHex(bits + "0").slice(0, 28), i % 4);
        air.send(new OutboundBurst(cach, new DataBurst(Sync.BS_DATA, 1, Payload.IDLE)).encode());
      }
    }
    radio.poll();
    assertThat(radio.shortLc())
        .contains(
            new ShortLc.ActivityUpdate(
                ShortLc.Activity.NONE, ShortLc.Activity.GROUP_VOICE, 0, 0x5a));
    Recording heard = recorder.finish();
    for (String report : List.of(bits + "0", "0" + bits, "19" + bits.substring(2) + "0")) {
      Verdict verdict = ORACLE.verifyReports(trace("RX 84A9610005356E" + report + "00"), heard);
      assertThat(verdict.differences().stream().anyMatch(each -> each.detail().contains("DMR_SLC")))
          .isEqualTo(report.startsWith("19"));
    }
  }

  @ParameterizedTest
  @CsvSource({"DMR, chip, false", "DPMR, chip, false", "DPMR, chip, true", "DMR, tone, true"})
  void sendsItsOwnMicrophone(Protocol protocol, String microphone, boolean easy) {
    Iterator<VoiceFrame> spoken = Iterators.cycle(WORDS);
    SicommRadio radio =
        open(
            CT3258,
            settings(protocol),
            chip -> chip.microphone(spoken::next),
            "microphone",
            microphone,
            "easy-mode",
            easy);
    Operator peer = peer(settings(protocol));
    CompletableFuture<Outcome> call = radio.startCall(GROUP);
    bench.run(0.5);
    radio.stopCall();
    assertThat(bench.await(call)).isEqualTo(Outcome.SENT);
    assertThat(peer.speech().subList(0, 18))
        .isEqualTo(
            microphone.equals("chip")
                ? WORDS.subList(0, 18)
                : Collections.nCopies(18, VoiceFrame.TONE_1031_HZ));
    assertThat(hostLog()).contains("3E 20").doesNotContain("03 01 1B", "03 01 24");
  }

  @Test
  void sendsAndHearsFiveTonesAndDtmf() {
    RadioSettings.Builder fm = settings(Protocol.ANALOG).subAudio(new Ctcss(88.5));
    SicommRadio sender = open(SCT3288, fm, chip -> chip);
    Operator chip = new Operator(open(SCT3288, fm, each -> each, "signalling", "dtmf,zvei1"));
    Operator software = peer(fm);
    assertThatIllegalStateException()
        .isThrownBy(() -> sender.sendSelcall(SelcallSet.ZVEI1, "12234"));
    bench.channel.monitor(recorder);
    sender.startAnalogCall();
    bench.run(0.4);
    bench.await(sender.sendSelcall(SelcallSet.ZVEI1, "12234"));
    bench.run(0.8);
    Firmware firmware = new Firmware(SCT3288, Protocol.DMR);
    Map<String, ?> five =
        Map.of(
            "remote",
            1,
            "repeats",
            2,
            "frequency_11_hz",
            770,
            "frequency_12_hz",
            1336,
            "amplitude_11",
            16,
            "amplitude_12",
            12,
            "length_1_ms",
            80,
            "length_2_ms",
            80);
    bench.await(sender.request(firmware.write(firmware.field(FieldId.ANALOG_TONE, five))));
    bench.run(0.5);
    sender.stopCall();
    bench.await(() -> chip.has(CallEnded.class) && software.has(CallEnded.class));
    for (Operator each : List.of(software, chip)) {
      assertThat(each.events(CallEnded.class).get(0).call().details())
          .containsEntry("selcall", "12234")
          .containsEntry("dtmf", "55");
    }

    Recording onAir = recorder.finish();
    assertThat(ORACLE.verifySending(Expectation.of(trace(hostLog(), SCT3288)), onAir).differences())
        .isEmpty();
    // The first tone's 1060 Hz becomes 1270 Hz, the digit 3.
    Expectation another =
        Expectation.of(trace(hostLog().replace("FE 85 04 24", "FE 85 04 F6"), SCT3288));
    assertThat(ORACLE.verifySending(another, onAir).differences())
        .singleElement()
        .matches(each -> each.detail().contains("'12E34', not '32E34'"));
    String oneKey = "TX 84A9610005001A800A010000\nRX 84A961000430080385F6\n";
    assertThat(ORACLE.verifyReports(trace(oneKey, SCT3288), onAir).passed()).isFalse();
    assertThat(
            ORACLE
                .verifyReports(trace(oneKey + "RX 84A961000430080385F6", SCT3288), onAir)
                .passed())
        .isTrue();
  }

  private SicommRadio open(
      SicommChip chip,
      RadioSettings.Builder radio,
      UnaryOperator<SicommEmulator.Builder> tune,
      Object... options) {
    RadioSettings own = radio.build();
    Firmware firmware =
        new Firmware(chip, own.protocol() == Protocol.DPMR ? Protocol.DPMR : Protocol.DMR);
    emulator = tune.apply(SicommEmulator.builder(firmware)).attach(bench.channel, own.mode());
    ChipSettings.Builder settings =
        bench.settings(chip, own, emulator.link()).option("parity", false);
    for (int i = 0; i < options.length; i += 2) {
      settings.option((String) options[i], options[i + 1]);
    }
    return bench.open(chip, settings);
  }

  private Operator peer(RadioSettings.Builder settings) {
    return new Operator(bench.channel.addRadio(settings.build()));
  }

  private String hostLog() {
    return bench.written.stream().map(each -> "TX " + each.hex()).collect(Collectors.joining("\n"));
  }

  private static List<Traced> trace(String log) {
    return trace(log, CT3258);
  }

  private static List<Traced> trace(String log, SicommChip chip) {
    try {
      return SicommTrace.dissect(
          LinkLog.read(new ByteArrayInputStream(log.getBytes(StandardCharsets.UTF_8))), chip);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private static RadioSettings.Builder settings(Protocol protocol) {
    return RadioSettings.builder(protocol, 1001).groups(9);
  }
}
