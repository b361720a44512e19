package org.pmrstack.chip.sicomm.driver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pmrstack.chip.sicomm.SicommChip.CT3258;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.emulator.SicommEmulator;
import org.pmrstack.contract.Operator;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Content.Bearer;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.RadioEvent.IncomingCall;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.RadioSettings.DataRate;
import org.pmrstack.l3.radio.RadioSettings.Mode;
import org.pmrstack.l3.radio.SimulatedChannel;

/** The capabilities that the radio contract leaves out, each way between a chip and software. */
class ServicesTest {
  private static final List<VoiceFrame> WORDS = Operator.words(20);
  private static final Destination GROUP = Destination.group(9);
  private static final byte[] OCTETS = "somewhat longer than one block of any rate".getBytes(UTF_8);

  private final Bench bench = new Bench(new SimulatedChannel());

  @ParameterizedTest
  @CsvSource({"DMR,REPEATER,1", "DMR,REPEATER,2", "DMR,TDMA_DIRECT,2", "DPMR,REPEATER,1"})
  void callsInEachMode(Protocol protocol, Mode mode, int slot) {
    if (mode == Mode.REPEATER) {
      bench.channel.addRepeater(protocol, 1);
    }
    RadioSettings.Builder own = settings(protocol, 1001).mode(mode).slot(slot);
    List<Operator> both = pair(own, settings(protocol, 1002).mode(mode).slot(slot));
    for (Operator caller : both) {
      assertThat(bench.await(caller.say(GROUP, WORDS))).isEqualTo(Outcome.SENT);
      bench.run(0.6);
    }
    for (Operator each : both) {
      assertThat(each.speech()).isEqualTo(WORDS);
      assertThat(each.events(IncomingCall.class)).hasSize(1);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SLOW", "APPENDED"})
  void dataGoesWithADpmrCall(Bearer bearer) {
    Content.Data data = new Content.Data(bearer, "12345".getBytes(UTF_8));
    List<Operator> both = pair(settings(Protocol.DPMR, 1001), settings(Protocol.DPMR, 1002));
    for (Operator caller : both) {
      var outcome = caller.radio().startCall(GROUP, data);
      WORDS.forEach(caller.radio()::talk);
      caller.radio().stopCall();
      assertThat(bench.await(outcome)).isEqualTo(Outcome.SENT);
      bench.run(0.3);
    }
    for (Operator each : both) {
      assertThat(each.speech()).isEqualTo(WORDS);
      assertThat(each.inbox()).containsExactly(data);
    }
  }

  @ParameterizedTest
  @CsvSource({"DMR,THREE_QUARTERS", "DMR,FULL", "DPMR,FULL"})
  void packetsGoAtEachRateAfterWakeUps(Protocol protocol, DataRate rate) {
    Content data = new Content.Data(Bearer.PACKET, OCTETS);
    List<Operator> both =
        pair(
            settings(protocol, 1001).dataRate(rate).powerSaveHeaders(3),
            settings(protocol, 1002).dataRate(rate).powerSaveHeaders(3));
    for (Operator sender : both) {
      assertThat(bench.await(sender.radio().send(GROUP, data))).isEqualTo(Outcome.SENT);
      bench.run(0.3);
    }
    assertThat(both).allSatisfy(each -> assertThat(each.inbox()).containsExactly(data));
  }

  @Test
  void twoChipsConfirmEachOthersData() {
    Operator first = onChip(settings(Protocol.DMR, 1001).build());
    Operator second = onChip(settings(Protocol.DMR, 1002).build());
    Content data = new Content.Data(Bearer.PACKET, OCTETS);
    assertThat(bench.await(first.radio().send(Destination.individual(1002).confirmed(), data)))
        .isEqualTo(Outcome.CONFIRMED);
    assertThat(second.inbox()).containsExactly(data);
  }

  private List<Operator> pair(RadioSettings.Builder chip, RadioSettings.Builder software) {
    return List.of(onChip(chip.build()), new Operator(bench.channel.addRadio(software.build())));
  }

  private Operator onChip(RadioSettings settings) {
    SicommEmulator emulator =
        SicommEmulator.builder(new Firmware(CT3258, settings.protocol()))
            .attach(bench.channel, settings.mode());
    return new Operator(bench.open(CT3258, bench.settings(CT3258, settings, emulator.link())));
  }

  private static RadioSettings.Builder settings(Protocol protocol, int id) {
    return RadioSettings.builder(protocol, id).groups(9);
  }
}
