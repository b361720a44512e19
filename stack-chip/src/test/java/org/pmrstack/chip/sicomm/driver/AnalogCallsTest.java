package org.pmrstack.chip.sicomm.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pmrstack.chip.sicomm.SicommChip.CT3258;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.chip.link.LinkFaults;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.emulator.SicommEmulator;
import org.pmrstack.chip.sicomm.internal.AnalogFields;
import org.pmrstack.contract.Operator;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.RadioEvent.CallEnded;
import org.pmrstack.l3.radio.RadioEvent.IncomingCall;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.RadioSettings.Access;
import org.pmrstack.l3.radio.SimulatedChannel;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.analog.Ctcss;
import org.pmrstack.phy.analog.Dcs;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.SubAudio;

/** What the driver writes for analogue calls, and how it fails. The contract has the calls. */
class AnalogCallsTest {
  private final Bench bench = new Bench(new SimulatedChannel());
  private SicommEmulator emulator;

  /** The numbers are those of the data sheet's tables 1-47 and 1-50. */
  @ParameterizedTest
  @CsvSource({
    "63.0, 4401",
    "88.5, 440a",
    "159.8, 441c",
    "254.1, 4433",
    "017, c401",
    "023I, e402",
    "646, c460",
    "754, c46b",
    "777, c4ff01ff"
  })
  void namesASignalByItsNumber(String name, String hex) {
    Firmware firmware = new Firmware(CT3258, Protocol.DMR);
    Field field = AnalogFields.subAudio(firmware, Optional.of(signal(name)));

    assertThat(field.data().toHex()).isEqualTo(hex);
    assertThat(AnalogFields.subAudioOf(field)).contains(signal(name));
  }

  /** Tables 1-48 and 1-49, which a host of the emulator may use. */
  @ParameterizedTest
  @CsvSource({"0001, 67.0", "0008, 88.5", "001a, 162.2", "0020, 203.5", "0026, 250.3", "8053, 754"})
  void readsTheShorterTables(String hex, String name) {
    Field field =
        new Firmware(CT3258, Protocol.DMR).field(FieldId.ANALOG_SUBAUDIO, Bits.fromHex(hex));
    assertThat(AnalogFields.subAudioOf(field)).contains(signal(name));
  }

  /** Section 1.2.27 works 67 Hz out. */
  @Test
  void givesTheFilterOfAnyOtherTone() {
    Field field =
        AnalogFields.subAudio(new Firmware(CT3258, Protocol.DMR), Optional.of(new Ctcss(67.001)));
    assertThat(field.values()).containsEntry("frequency_dhz", 670);
    assertThat(field.values()).containsEntry("a1", 144).containsEntry("a2", 1157);
  }

  @ParameterizedTest
  @CsvSource({"DMR, 00 01 05 78", "DPMR, 00 02 00 20 00"})
  void followsTheDataSheetsSession(Protocol firmware, String start) {
    SicommRadio radio = open(firmware, fm("023"), "inverted", true);
    assertThat(bodies())
        .containsSubsequence("00 02 00 10 10", "00 02 00 1A 80")
        .endsWith("00 04 00 18 01 00 00", "00 03 00 26 E4 02", "00 02 00 19 05");
    bench.written.clear();
    CompletableFuture<Outcome> call = radio.startCall(Destination.everyone());
    radio.stopCall();

    assertThat(bench.await(call)).isEqualTo(Outcome.SENT);
    assertThat(bodies())
        .containsSequence(
            "00 02 00 1A 80", "00 04 00 18 02 00 00", "00 03 00 26 C4 02", start, "00 01 00 21");
    assertThat(emulator.isListening()).isTrue();
  }

  @Test
  void opensForAnyCarrierWithoutAToneAndIsPolite() {
    Operator own =
        new Operator(
            open(Protocol.DMR, fm(null).access(Access.POLITE_TO_OWN_CODE), "inverted", false));
    Radio peer = bench.channel.addRadio(fm(null).build());
    peer.startAnalogCall();
    bench.await(() -> own.has(IncomingCall.class));
    assertThat(bench.await(own.radio().startAnalogCall())).isEqualTo(Outcome.CHANNEL_BUSY);
    peer.stopCall();
    bench.await(() -> own.has(CallEnded.class));

    assertThat(own.events(IncomingCall.class)).singleElement().matches(IncomingCall::matched);
  }

  @Test
  void aRestartInMidCallFailsItAndDropsTheCarrier() {
    Operator own = new Operator(open(Protocol.DMR, fm("120.9"), "inverted", false));
    Operator peer = new Operator(bench.channel.addRadio(fm("120.9").build()));
    CompletableFuture<Outcome> call = own.radio().startAnalogCall();
    bench.await(() -> peer.events(IncomingCall.class).stream().anyMatch(IncomingCall::matched));
    emulator.restart();

    assertThat(bench.await(call)).isEqualTo(Outcome.FAILED);
    bench.await(() -> peer.has(CallEnded.class));
    call = own.radio().startAnalogCall();
    own.radio().stopCall();
    assertThat(bench.await(call)).isEqualTo(Outcome.SENT);
  }

  @Test
  void aCallEndsOverALinkThatLosesPackets() {
    SicommRadio radio = open(Protocol.DPMR, fm("88.5"), "parity", true);
    emulator.setFaults(new LinkFaults(0.1, 0.1, 0, 1));
    for (int i = 0; i < 4; i++) {
      CompletableFuture<Outcome> call = radio.startAnalogCall();
      radio.stopCall();
      assertThat(bench.await(call)).isEqualTo(Outcome.SENT);
      assertThat(emulator.isListening()).isTrue();
    }
  }

  /** The contract passes over a mode that is refused. */
  @Test
  void hasMixedModeOnDpmr() {
    RadioSettings.Builder mixed =
        RadioSettings.builder(Protocol.DPMR, 1).mixed(true).subAudio(signal("88.5"));

    assertThat(open(Protocol.DPMR, mixed, "parity", false).capabilities())
        .contains(Capability.MIXED, Capability.ANALOG, Capability.VOICE)
        .doesNotContain(Capability.AUDIO, Capability.TEXT);
    assertThat(bodies()).containsSubsequence("00 02 00 1A 83", "00 03 00 26 44 0A");
  }

  @Test
  void refusesWhatTheChipsLack() {
    RadioSettings.Builder dmr = RadioSettings.builder(Protocol.DMR, 1).mixed(true);
    RadioSettings.Builder dpmr = RadioSettings.builder(Protocol.DPMR, 1).mixed(true);
    RadioSettings.Builder inverting = fm("023").analogVoice(FmVoice.NARROW.withInversionHz(3300));

    assertThatThrownBy(() -> open(Protocol.DMR, dmr, "parity", true))
        .hasMessage("this radio has no mixed mode");
    assertThatThrownBy(() -> open(Protocol.DPMR, dpmr, "parity", true))
        .hasMessageContaining("needs a CTCSS tone");
    assertThatThrownBy(() -> open(Protocol.DMR, inverting, "parity", true))
        .hasMessageContaining("no voice inversion");
    assertThat(bench.written).isEmpty();
  }

  private SicommRadio open(
      Protocol firmware, RadioSettings.Builder radio, String option, boolean value) {
    emulator =
        SicommEmulator.builder(new Firmware(CT3258, firmware))
            .attach(bench.channel, RadioSettings.Mode.DIRECT);
    return bench.open(
        CT3258,
        bench
            .settings(CT3258, radio.build(), emulator.link())
            .option("firmware", firmware.id())
            .option("parity", false)
            .option(option, value));
  }

  /** What was written, without the start bytes and any pad. */
  private List<String> bodies() {
    return bench.written.stream()
        .map(written -> written.hex().substring(9))
        .map(hex -> hex.substring(0, 8 + 3 * Integer.parseInt(hex.substring(3, 5), 16)))
        .toList();
  }

  private static RadioSettings.Builder fm(String name) {
    RadioSettings.Builder settings = RadioSettings.builder(Protocol.ANALOG, 1);
    return name == null ? settings : settings.subAudio(signal(name));
  }

  private static SubAudio signal(String name) {
    return name.contains(".") ? new Ctcss(Double.parseDouble(name)) : Dcs.parse(name);
  }
}
