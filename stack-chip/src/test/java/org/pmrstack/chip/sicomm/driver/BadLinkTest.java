package org.pmrstack.chip.sicomm.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pmrstack.chip.sicomm.SicommChip.CT3258;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.chip.link.LinkFaults;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.emulator.SicommEmulator;
import org.pmrstack.contract.Operator;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.RadioEvent.CallEnded;
import org.pmrstack.l3.radio.RadioEvent.Fault;
import org.pmrstack.l3.radio.RadioEvent.Speech;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;

/** On a bad link nothing hangs, no burst goes out twice, and the caller is told. */
class BadLinkTest {
  private static final Destination GROUP = Destination.group(9);
  private static final List<VoiceFrame> WORDS = Operator.words(36);

  private final List<Frame> onAir = new ArrayList<>();
  private Bench bench;
  private SicommEmulator emulator;
  private Operator own;
  private Operator peer;

  @ParameterizedTest
  @EnumSource(names = {"DMR", "DPMR"})
  void aTenthOfThePacketsIsLostOrDamaged(Protocol protocol) {
    assertThat(survives(protocol, new LinkFaults(0.05, 0.05, 0, 1))).isTrue();
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource(names = {"DMR", "DPMR"})
  void theSameForManySeedsAndEachFaultAlone(Protocol protocol) {
    int told = 0;
    for (int seed = 0; seed < 20; seed++) {
      told += survives(protocol, new LinkFaults(0.1, 0, 0, seed)) ? 1 : 0;
      told += survives(protocol, new LinkFaults(0, 0.1, 0, seed)) ? 1 : 0;
    }
    assertThat(told).isGreaterThan(30);
  }

  @Test
  void aSlowLinkLosesNothing() {
    open(Protocol.DMR, new LinkFaults(0, 0, 0.02, 0));
    assertThat(bench.await(own.say(GROUP, WORDS))).isEqualTo(Outcome.SENT);
    assertThat(peer.speech()).isEqualTo(WORDS);
    assertThat(own.has(Fault.class)).isFalse();
  }

  @Test
  void aCutLinkFailsThisCallAndTheNext() {
    CompletableFuture<Outcome> call = midCall();
    emulator.cut();
    assertThat(bench.await(call)).isEqualTo(Outcome.FAILED);
    assertThat(own.events(Fault.class)).singleElement().matches(f -> f.cause().contains("lost"));
    assertThat(bench.await(own.say(GROUP, WORDS))).isEqualTo(Outcome.FAILED);
  }

  @Test
  void aLinkThatFallsSilentFailsTheCallAndStopsTheChipWhenItIsBack() {
    CompletableFuture<Outcome> call = midCall();
    emulator.setFaults(new LinkFaults(1, 0, 0, 0));
    assertThat(bench.await(call)).isEqualTo(Outcome.FAILED);
    bench.run(3);
    assertThat(own.events(Fault.class)).hasSize(1);
    emulator.setFaults(LinkFaults.NONE);
    bench.await(emulator::isListening);
    assertThat(bench.await(own.say(GROUP, WORDS))).isEqualTo(Outcome.SENT);
  }

  @Test
  void aRestartFailsTheCallAndTheChipIsSetUpAgain() {
    CompletableFuture<Outcome> call = midCall();
    emulator.restart();
    assertThat(bench.await(call)).isEqualTo(Outcome.FAILED);
    assertThat(own.events(Fault.class))
        .extracting(Fault::cause)
        .containsExactly("the chip has restarted");
    assertThat(bench.await(own.say(GROUP, WORDS))).isEqualTo(Outcome.SENT);
    assertThat(peer.speech()).isEqualTo(WORDS);
  }

  @Test
  void aRestartIsFoundEvenIfItsAnnouncementIsLost() {
    open(Protocol.DMR, LinkFaults.NONE);
    emulator.setFaults(new LinkFaults(1, 0, 0, 0));
    emulator.restart();
    emulator.setFaults(LinkFaults.NONE);
    bench.await(emulator::isListening);
    assertThat(own.has(Fault.class)).isTrue();
  }

  /** Sends speech and data and hears speech, and returns whether a fault was reported. */
  private boolean survives(Protocol protocol, LinkFaults faults) {
    open(protocol, faults);
    bench.await(own.say(GROUP, WORDS));
    bench.run(0.2);
    List<VoiceFrame> sent =
        onAir.stream()
            .flatMap(frame -> frame.voice().stream())
            .map(voice -> voice.value())
            .filter(WORDS::contains)
            .toList();
    assertThat(sent).doesNotHaveDuplicates();
    assertThat(sent.equals(WORDS) || own.has(Fault.class)).as("whole, or told").isTrue();

    onAir.clear();
    byte[] octets = new byte[80];
    new Random(0).nextBytes(octets);
    Content data = new Content.Data(Content.Bearer.PACKET, octets);
    Outcome outcome = bench.await(own.radio().send(GROUP, data));
    bench.run(0.2);
    assertThat(onAir.stream().filter(frame -> frame.kind().endsWith("data") && frame.ok()))
        .extracting(frame -> frame.payload().orElseThrow())
        .filteredOn(payload -> payload.weight() > 40)
        .doesNotHaveDuplicates();
    assertThat(outcome).isIn(Outcome.SENT, Outcome.FAILED);
    assertThat(outcome == Outcome.FAILED || peer.inbox().equals(List.of(data))).isTrue();

    bench.await(peer.say(GROUP, WORDS));
    bench.run(0.3);
    assertThat(own.speech()).doesNotHaveDuplicates().isSubsetOf(WORDS);
    return own.has(Fault.class);
  }

  private CompletableFuture<Outcome> midCall() {
    open(Protocol.DMR, LinkFaults.NONE);
    CompletableFuture<Outcome> call = own.radio().startCall(GROUP);
    bench.await(() -> peer.has(Speech.class));
    assertThat(peer.has(CallEnded.class)).isFalse();
    return call;
  }

  private void open(Protocol protocol, LinkFaults faults) {
    bench = new Bench(new SimulatedChannel());
    RadioSettings settings = RadioSettings.of(protocol, 1001, 9);
    emulator =
        SicommEmulator.builder(new Firmware(CT3258, protocol))
            .attach(bench.channel, settings.mode());
    emulator.setFaults(faults);
    own = new Operator(bench.open(CT3258, bench.settings(CT3258, settings, emulator.link())));
    peer = new Operator(bench.channel.addRadio(RadioSettings.of(protocol, 1002, 9)));
    onAir.clear();
    bench.channel.monitor(
        Receiver.builder()
            .sampleRateHz(SimulatedChannel.SAMPLE_RATE_HZ)
            .protocols(Set.of(protocol))
            .build(
                event -> {
                  if (event instanceof Frame frame) {
                    onAir.add(frame);
                  }
                }));
  }
}
