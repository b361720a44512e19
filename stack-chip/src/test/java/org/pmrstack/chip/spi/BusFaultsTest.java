package org.pmrstack.chip.spi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.chip.link.LinkFaults;
import org.pmrstack.contract.Operator;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.RadioEvent;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;

class BusFaultsTest {
  private static final List<VoiceFrame> WORDS = Operator.words(72);
  private static final Destination ALL = Destination.everyone();

  @TempDir private Path folder;
  private final List<VoiceFrame> onAir = new ArrayList<>();
  private Bench bench;
  private SpiRadio radio;
  private Operator own;
  private Operator peer;

  @ParameterizedTest
  @EnumSource(names = {"DMR", "DPMR", "NXDN96"})
  void failsOnALossyBusRepeatsNothingAndRecovers(Protocol protocol) throws IOException {
    switchOn(protocol);
    bench.air.monitor(
        Receiver.builder()
            .sampleRateHz(SimulatedChannel.SAMPLE_RATE_HZ)
            .protocols(Set.of(protocol))
            .build(
                event -> {
                  if (event instanceof Frame frame) {
                    frame.voice().forEach(voice -> onAir.add(voice.value()));
                  }
                }));
    for (int seed = 1; seed <= 3; seed++) {
      onAir.clear();
      CompletableFuture<Outcome> call = callUntilHeard();
      bench.emulator.setFaults(new LinkFaults(0.05, 0.05, 0, seed));
      assertFails(call);
      assertThat(onAir).filteredOn(WORDS::contains).isNotEmpty().doesNotHaveDuplicates();
      bench.emulator.setFaults(LinkFaults.NONE);
      bench.run(radio, 1.1);
    }
    assertWorks();
  }

  @ParameterizedTest
  @EnumSource(names = {"DMR", "DPMR", "NXDN48"})
  void failsWhenTheBusIsCutInMidCall(Protocol protocol) throws IOException {
    switchOn(protocol);
    CompletableFuture<Outcome> call = callUntilHeard();
    bench.emulator.cut();
    assertFails(call);
    assertFails(own.say(ALL, WORDS));
    bench.await(radio, () -> peer.has(RadioEvent.CallEnded.class));

    assertThat(WORDS).startsWith(peer.speech().toArray(VoiceFrame[]::new));
    assertThat(own.events(RadioEvent.Fault.class)).allMatch(fault -> fault.cause().contains("cut"));
  }

  @ParameterizedTest
  @EnumSource(names = {"DMR", "DPMR", "DCR"})
  void setsUpAChipThatHasRestarted(Protocol protocol) throws IOException {
    switchOn(protocol);
    CompletableFuture<Outcome> call = callUntilHeard();
    bench.emulator.restart();
    assertFails(call);
    bench.run(radio, 1.1);
    assertWorks();
  }

  @ParameterizedTest
  @EnumSource(names = {"DMR", "NXDN48"})
  void failsWhenTheBusIsTooSlow(Protocol protocol) throws IOException {
    switchOn(protocol);
    CompletableFuture<Outcome> call = callUntilHeard();
    bench.emulator.setFaults(new LinkFaults(0, 0, 0.02, 0));
    assertFails(call);
    assertThat(peer.speech()).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @EnumSource(names = {"DMR", "DPMR", "T102"})
  void endsAnIncomingCallOnALossyBus(Protocol protocol) throws IOException {
    switchOn(protocol);
    CompletableFuture<Outcome> call = peer.say(ALL, WORDS);
    bench.await(radio, () -> !own.speech().isEmpty());
    bench.emulator.setFaults(new LinkFaults(0.05, 0.05, 0, 1));
    bench.await(radio, () -> call.isDone() && own.has(RadioEvent.CallEnded.class));

    assertThat(own.has(RadioEvent.Fault.class)).isTrue();
    assertThat(WORDS).containsSubsequence(own.speech());
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "ANALOG")
  void losesNothingOfLongCallsAtAnyTiming(Protocol protocol) throws IOException {
    switchOn(protocol);
    List<VoiceFrame> words = Operator.words(200);
    for (int round = 1; round <= 8; round++) {
      for (Operator caller : List.of(own, peer)) {
        bench.run(radio, 0.2 + 0.0175 * round);
        bench.await(radio, caller.say(ALL, words)::isDone);
      }
    }
    bench.run(radio, 0.3);

    List<VoiceFrame> all = Collections.nCopies(8, words).stream().flatMap(List::stream).toList();
    assertThat(own.events(RadioEvent.Fault.class)).isEmpty();
    assertThat(List.of(own.speech().size(), peer.speech().size())).containsOnly(all.size());
    assertThat(List.of(own.speech(), peer.speech())).containsOnly(all);
  }

  private void switchOn(Protocol protocol) throws IOException {
    SimulatedChannel air = new SimulatedChannel();
    bench = new Bench(RadioSettings.of(protocol, 1001), air, folder);
    radio = bench.open();
    own = new Operator(radio);
    peer = new Operator(air.addRadio(RadioSettings.of(protocol, 1002)));
  }

  private CompletableFuture<Outcome> callUntilHeard() {
    int before = peer.speech().size();
    CompletableFuture<Outcome> call = own.say(ALL, WORDS);
    bench.await(radio, () -> peer.speech().size() > before);
    return call;
  }

  private void assertFails(CompletableFuture<Outcome> call) {
    int before = own.events(RadioEvent.Fault.class).size();
    bench.await(radio, call::isDone);
    assertThat(call).isCompletedWithValue(Outcome.FAILED);
    assertThat(own.events(RadioEvent.Fault.class)).hasSize(before + 1);
    bench.run(radio, 0.3);
  }

  private void assertWorks() {
    int before = peer.speech().size();
    CompletableFuture<Outcome> call = own.say(ALL, WORDS.subList(0, 12));
    bench.await(radio, call::isDone);
    bench.run(radio, 0.1);
    assertThat(call).isCompletedWithValue(Outcome.SENT);
    assertThat(peer.speech().subList(before, peer.speech().size())).isEqualTo(WORDS.subList(0, 12));
  }
}
