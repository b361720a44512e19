package org.pmrstack.chip.mmdvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.chip.link.LinkFaults;
import org.pmrstack.contract.Operator;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.RadioEvent;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.RadioTimer;
import org.pmrstack.l3.radio.RepeaterSettings;
import org.pmrstack.l3.radio.SimulatedChannel;

class MmdvmRepeaterTest {
  private static final Destination GROUP = Destination.group(9);
  private static final List<VoiceFrame> WORDS = Operator.words(72);

  private final BoardBench bench = new BoardBench(new SimulatedChannel());
  private final List<Event> traffic = new ArrayList<>();
  private MmdvmEmulator board;
  private MmdvmRepeater repeater;
  private double carrierSeconds;

  @ParameterizedTest
  @EnumSource(names = {"DMR", "NXDN48"})
  void repeatsSpeechAndTextThenTheGatewaysAndUnkeys(Protocol protocol) throws IOException {
    start(protocol);
    Operator alice = join(protocol, 1, 1);
    Operator bob = join(protocol, 2, 1);
    alice.say(GROUP, WORDS);
    bench.await(() -> bob.has(RadioEvent.CallEnded.class));
    List<Event> call = List.copyOf(traffic);
    alice.radio().sendText(GROUP, "over");
    bench.await(() -> !bob.inbox().isEmpty());
    assertThat(bob.speech()).isEqualTo(WORDS);
    assertThat(bob.inbox()).containsExactly(new Content.Text("over"));

    awaitUnkeying();
    for (Event event : call) {
      if (event instanceof Frame frame && !frame.kind().equals("csbk")) {
        assertThat(repeater.send(1, frame.typed().orElseThrow())).isTrue();
      }
    }
    bench.await(() -> bob.events(RadioEvent.CallEnded.class).size() == 2);
    assertThat(bob.speech()).hasSize(2 * WORDS.size()).endsWith(WORDS.toArray(VoiceFrame[]::new));
  }

  @Test
  void carriesTwoCallsAtOnce() throws IOException {
    start(Protocol.DMR);
    Operator bob = join(Protocol.DMR, 2, 1);
    Operator dave = join(Protocol.DMR, 4, 2);
    Operator carol = join(Protocol.DMR, 3, 2);
    join(Protocol.DMR, 1, 1).say(GROUP, WORDS);
    bench.run(0.7);
    List<VoiceFrame> other = Operator.words(108).subList(72, 108);
    carol.say(GROUP, other);
    bench.await(() -> bob.has(RadioEvent.CallEnded.class) && dave.has(RadioEvent.CallEnded.class));

    assertThat(bob.speech()).isEqualTo(WORDS);
    assertThat(dave.speech()).isEqualTo(other);
  }

  @Test
  void onABadLinkItRepeatsNothingTwiceAndStillUnkeys() throws IOException {
    start(Protocol.DMR);
    board.setFaults(new LinkFaults(0.05, 0.05, 0, 1));
    Operator bob = join(Protocol.DMR, 2, 1);
    CompletableFuture<Outcome> call = join(Protocol.DMR, 1, 1).say(GROUP, Operator.words(144));
    bench.await(call::isDone);
    awaitUnkeying();

    assertThat(bob.speech()).hasSizeGreaterThan(72).doesNotHaveDuplicates();
  }

  private void start(Protocol protocol) throws IOException {
    board = MmdvmEmulator.builder().only(protocol).attachAsRepeater(bench.air);
    RepeaterSettings settings =
        RepeaterSettings.of(protocol, 1)
            .withTimer(RadioTimer.CALL_HANG, 0.3)
            .withTimer(RadioTimer.CHANNEL_HANG, 0.5);
    repeater = bench.open(settings, board);
    repeater.addListener(traffic::add);
    bench.air.monitor(
        (iq, offset, count) -> {
          if (Math.hypot(iq[offset], iq[offset + 1]) > 0.5) {
            carrierSeconds = bench.air.seconds();
          }
        });
  }

  private void awaitUnkeying() {
    bench.await(() -> bench.air.seconds() > carrierSeconds + 0.2);
  }

  private Operator join(Protocol protocol, int id, int slot) {
    RadioSettings.Builder settings =
        RadioSettings.builder(protocol, id).groups(9).mode(RadioSettings.Mode.REPEATER);
    return new Operator(bench.air.addRadio((slot == 1 ? settings : settings.slot(slot)).build()));
  }
}
