package org.pmrstack.chip.sicomm.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.SicommChip;
import org.pmrstack.chip.sicomm.emulator.SicommEmulator;
import org.pmrstack.contract.Operator;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.RadioEvent.CallEnded;
import org.pmrstack.l3.radio.RadioEvent.IncomingCall;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;

/** A busy machine holds reports up and loses none, so the call must come through whole. */
class LateReportsTest {
  private static final List<VoiceFrame> WORDS = Operator.words(192);

  private final Bench bench = new Bench(new SimulatedChannel());
  private SicommEmulator emulator;

  @ParameterizedTest
  @CsvSource({"DPMR, true", "DPMR, false", "DMR, true"})
  void aStallLongerThanACallsTimeOutLosesNothing(Protocol protocol, boolean hostStalls) {
    Operator own = inACall(protocol);
    if (hostStalls) {
      bench.channel.run(2.5);
    } else {
      bench.linkStalled = true;
      bench.run(2.5);
      bench.linkStalled = false;
    }
    bench.await(() -> own.has(CallEnded.class));
    assertThat(own.events(IncomingCall.class))
        .singleElement()
        .matches(c -> c.call().flags().isEmpty());
    assertThat(own.events(CallEnded.class).get(0).ending()).isEqualTo(Call.Ending.RELEASED);
    assertThat(own.speech()).isEqualTo(WORDS);
  }

  @Test
  void aChipThatNeverSpeaksAgainStillLosesItsCall() {
    Operator own = inACall(Protocol.DPMR);
    emulator.cut();
    assertThat(bench.runUntil(() -> own.has(CallEnded.class), 5.2)).isTrue();
    assertThat(own.events(CallEnded.class).get(0).ending()).isEqualTo(Call.Ending.LOST);
  }

  private Operator inACall(Protocol protocol) {
    RadioSettings settings = RadioSettings.of(protocol, 1001, 9);
    emulator =
        SicommEmulator.builder(new Firmware(SicommChip.SCT3288, protocol))
            .attach(bench.channel, settings.mode());
    Operator own =
        new Operator(
            bench.open(
                SicommChip.SCT3288, bench.settings(SicommChip.SCT3288, settings, emulator.link())));
    new Operator(bench.channel.addRadio(RadioSettings.of(protocol, 1002)))
        .say(Destination.group(9), WORDS);
    bench.run(0.5);
    return own;
  }
}
