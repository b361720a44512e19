package org.pmrstack.chip.mmdvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.chip.ChipSettings;
import org.pmrstack.chip.Radios;
import org.pmrstack.chip.link.LinkFaults;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage.Traffic;
import org.pmrstack.contract.Operator;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.RadioEvent;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.RadioSettings.Mode;
import org.pmrstack.l3.radio.SimulatedChannel;

class MmdvmRadioTest {
  private static final Destination GROUP = Destination.group(9);

  private final BoardBench bench = new BoardBench(new SimulatedChannel());
  private MmdvmEmulator board;

  @ParameterizedTest
  @CsvSource({"DMR, true, 1", "NXDN48, false, 2"})
  void onABadLinkItNeitherHangsNorSendsAFrameTwice(Protocol protocol, boolean hotspot, long seed)
      throws IOException {
    RadioSettings settings = RadioSettings.of(protocol, 1, 9);
    board = MmdvmEmulator.builder().hotspot(hotspot).only(protocol).attach(bench.air, Mode.DIRECT);
    board.setFaults(new LinkFaults(0.1, 0.1, 0.005, seed));
    Operator own = new Operator(bench.open(bench.settings(settings, board)));
    Operator peer = peer(protocol);
    List<VoiceFrame> words = Operator.words(288);
    for (int from = 0; from < words.size(); from += 144) {
      bench.await(own.say(GROUP, words.subList(from, from + 144))::isDone);
    }
    bench.await(peer.say(GROUP, words.subList(0, 72))::isDone);
    bench.await(own.radio().sendText(GROUP, "the end")::isDone);

    // Only the headers and the end of a call are sent more than once.
    List<Traffic> written = bench.written(Traffic.class);
    assertThat(written.stream().distinct().count()).isGreaterThanOrEqualTo(written.size() - 5);
    assertThat(peer.speech()).doesNotHaveDuplicates();
    assertThat(own.speech()).doesNotHaveDuplicates();
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "DMR, false, 3", "DMR, false, 4", "DMR, true, 5", "DMR, true, 6",
    "NXDN48, false, 7", "NXDN48, false, 8", "NXDN48, true, 9", "NXDN48, true, 10"
  })
  void theSameWithOtherFaults(Protocol protocol, boolean hotspot, long seed) throws IOException {
    onABadLinkItNeitherHangsNorSendsAFrameTwice(protocol, hotspot, seed);
  }

  @Test
  void aLongCallAndTheTextsBehindItGoOutWholeThroughASmallQueue() {
    Operator own = open(RadioSettings.of(Protocol.DMR, 1, 9), "tx-delay-ms", 500);
    Operator peer = peer(Protocol.DMR);
    List<VoiceFrame> words = Operator.words(108);
    List<CompletableFuture<Outcome>> requests = new ArrayList<>(List.of(own.say(GROUP, words)));
    requests.add(own.radio().sendText(GROUP, "one"));
    requests.add(own.radio().sendText(GROUP, "two"));
    bench.await(requests.get(2)::isDone);

    assertThat(requests).allMatch(request -> request.join() == Outcome.SENT);
    assertThat(peer.speech()).isEqualTo(words);
    assertThat(peer.inbox()).containsExactly(new Content.Text("one"), new Content.Text("two"));
  }

  @ParameterizedTest
  @EnumSource
  void aFailureEndsTheCallAndTheBoardIsSetUpAgain(Mishap mishap) {
    Operator own = open(RadioSettings.of(Protocol.DMR, 1, 9), "power", 10);
    Operator peer = peer(Protocol.DMR);
    CompletableFuture<Outcome> call = own.radio().startCall(GROUP);
    bench.run(0.8);
    switch (mishap) {
      case RESTART -> board.restart();
      case SILENCE -> board.setFaults(new LinkFaults(1, 0, 0, 0));
      case STALLED_HOST -> bench.air.run(2.1);
    }
    bench.await(call::isDone);
    board.setFaults(LinkFaults.NONE);
    bench.run(1.5);
    CompletableFuture<Outcome> text = own.radio().sendText(GROUP, "back");
    bench.await(text::isDone);

    assertThat(call).isCompletedWithValue(Outcome.FAILED);
    assertThat(own.events(RadioEvent.Fault.class)).hasSize(1);
    assertThat(text).isCompletedWithValue(Outcome.SENT);
    assertThat(peer.inbox()).containsExactly(new Content.Text("back"));
  }

  @Test
  void opensABoardWhoseWatchdogRunsOutDuringTheSetUp() {
    board = MmdvmEmulator.builder().hotspot(true).only(Protocol.DMR).attach(bench.air, Mode.DIRECT);
    board.setFaults(new LinkFaults(0, 0, 0.05, 0));
    bench.air.run(0.6);

    assertThat(bench.open(bench.settings(RadioSettings.of(Protocol.DMR, 1), board)).firmware())
        .endsWith("MMDVM_HS");
    assertThat(bench.log.toString().split("host e0 04 03 02")).hasSize(3);
  }

  @Test
  void aLinkThatStallsWithinAPacketLosesNoText() {
    Operator own = open(RadioSettings.of(Protocol.DMR, 1, 9), "power", 10);
    peer(Protocol.DMR).radio().sendText(GROUP, "in several blocks");
    bench.await(() -> bench.log.indexOf("1a 47") >= 0);
    board.setFaults(new LinkFaults(0, 0, 0.5, 0));
    bench.run(0.07);
    board.setFaults(LinkFaults.NONE);
    bench.run(1.5);

    assertThat(own.inbox()).containsExactly(new Content.Text("in several blocks"));
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"DMR, 5", "NXDN48, 2"})
  void inNoiseTheEmulatorLosesLittleMoreThanOurReceiver(Protocol protocol, double snrDb) {
    Operator own = open(RadioSettings.of(protocol, 1, 9), "power", 10);
    Operator software = new Operator(bench.air.addRadio(RadioSettings.of(protocol, 3, 9)));
    bench.air.setSnrDb(snrDb);
    List<VoiceFrame> words = Operator.words(288);
    bench.await(peer(protocol).say(GROUP, words)::isDone);
    bench.run(0.2);

    long best = software.speech().stream().filter(words::contains).count();
    assertThat(best).isGreaterThan(50);
    assertThat(own.speech().stream().filter(words::contains).count()).isGreaterThan(best * 8 / 10);
  }

  @Test
  void aHostThatIsHeldUpLosesNothingOfACall() {
    Operator own = open(RadioSettings.of(Protocol.DMR, 1, 9), "power", 10);
    List<VoiceFrame> words = Operator.words(72);
    peer(Protocol.DMR).say(GROUP, words);
    bench.run(0.4);
    bench.air.run(0.8);
    bench.await(() -> own.has(RadioEvent.CallEnded.class));

    assertThat(own.events(RadioEvent.IncomingCall.class)).hasSize(1);
    assertThat(own.speech()).isEqualTo(words);
  }

  @Test
  void withoutATransmitFrequencyItOnlyListensAndAnswersNobody() throws IOException {
    board = MmdvmEmulator.builder().only(Protocol.DMR).attach(bench.air, Mode.DIRECT);
    ChipSettings.Builder settings =
        ChipSettings.builder(RadioSettings.of(Protocol.DMR, 1, 9)).chip("mmdvm").link(board.link());
    Operator own =
        new Operator(
            bench.open(settings.clock(bench).recordTo(bench.log).option("rx-hz", BoardBench.HZ)));
    peer(Protocol.DMR).radio().sendText(Destination.individual(1).confirmed(), "there?");
    bench.await(() -> !own.inbox().isEmpty());
    bench.run(0.5);

    assertThat(bench.written(Traffic.class)).isEmpty();
    assertThatThrownBy(() -> own.radio().sendText(GROUP, "no"))
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContaining("tx-hz");
  }

  @ParameterizedTest
  @CsvSource({
    "rx-hz, 148000000", "tx-hz, 145800000", "tx-hz, 438000000", "tx-hz, 419999999",
    "power, 101", "tx-delay-ms, 510", "rx-invert, yes", "frequency, 433450000"
  })
  void refusesABadOptionBeforeItTouchesTheLink(String name, String value) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> open(RadioSettings.of(Protocol.DMR, 1), name, value))
        .withMessageContaining(name);
    assertThat(bench.log).isEmpty();
  }

  @Test
  void softwareStandsInForWhatABoardCannotDo() throws IOException {
    RadioSettings handheld = RadioSettings.builder(Protocol.DMR, 1).mode(Mode.REPEATER).build();
    board = MmdvmEmulator.builder().only(Protocol.NXDN48).attach(bench.air, Mode.DIRECT);

    assertThat(Radios.open(bench.settings(handheld, board).build()).reason())
        .endsWith("cannot hear a DMR base station");
    assertThat(
            Radios.open(bench.settings(RadioSettings.of(Protocol.DPMR, 1), board).build()).reason())
        .endsWith("and not dpmr");
    assertThat(
            Radios.open(bench.settings(RadioSettings.of(Protocol.DMR, 1), board).build()).reason())
        .endsWith("firmware has no DMR");
  }

  enum Mishap {
    RESTART,
    SILENCE,
    STALLED_HOST
  }

  private Operator open(RadioSettings settings, String option, Object value) {
    board = MmdvmEmulator.builder().only(settings.protocol()).attach(bench.air, settings.mode());
    return new Operator(bench.open(bench.settings(settings, board).option(option, value)));
  }

  private Operator peer(Protocol protocol) {
    return new Operator(bench.air.addRadio(RadioSettings.of(protocol, 2, 9)));
  }
}
