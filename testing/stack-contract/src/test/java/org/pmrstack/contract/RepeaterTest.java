package org.pmrstack.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pmrstack.l3.radio.RadioSettings.Mode.REPEATER;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.nxdn.Preamble;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.RadioEvent;
import org.pmrstack.l3.radio.RadioTimer;
import org.pmrstack.l3.radio.Repeater;
import org.pmrstack.l3.radio.RepeaterSettings;
import org.pmrstack.l3.radio.SimulatedChannel;
import org.pmrstack.l3.radio.SoftwareRadio;
import org.pmrstack.l3.radio.SoftwareRepeater;

class RepeaterTest extends OnAir {
  private static final int RATE_HZ = 48_000;

  /** 100 ms of IQ: each station takes and gives blocks of this size. */
  private static final int BLOCK = 2 * RATE_HZ / 10;

  /**
   * What a station gives goes on air 100 ms later, and reaches the others' input after another 100
   * ms. That holds for the repeater and for both radios.
   */
  @ParameterizedTest
  @EnumSource(names = {"DMR", "DPMR", "NXDN48", "NXDN96"})
  void carriesACallAndAConfirmedTextAt48KilohertzWithLatency(Protocol protocol) {
    List<FloatBuffer> antennas = Stream.generate(RepeaterTest::delayLine).limit(3).toList();
    SoftwareRepeater repeater =
        SoftwareRepeater.builder(
                RepeaterSettings.of(protocol, 1).withTimer(RadioTimer.CALL_HANG, 0.6))
            .sampleRateHz(RATE_HZ)
            .latencySeconds(0.2)
            .build(antennas.get(0)::put);
    List<SoftwareRadio> radios = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      radios.add(
          SoftwareRadio.builder(settings(protocol, ALICE + i).mode(REPEATER).slot(2).build())
              .sampleRateHz(RATE_HZ)
              .latencySeconds(0.2)
              .build(antennas.get(1 + i)::put));
    }
    Operator alice = new Operator(radios.get(0));
    Operator bob = new Operator(radios.get(1));
    repeater.addListener(heard::add);

    CompletableFuture<Outcome> call = alice.say(TO_GROUP, WORDS);
    CompletableFuture<Outcome> text = new CompletableFuture<>();
    bob.radio()
        .addListener(
            event -> {
              if (event instanceof RadioEvent.CallEnded) {
                bob.say(TO_GROUP, WORDS);
                bob.radio()
                    .sendText(Destination.individual(ALICE).confirmed(), "roger")
                    .thenAccept(text::complete);
              }
            });
    for (int block = 0; block < 150 && !text.isDone(); block++) {
      float[] outbound = take(antennas.get(0));
      float[] inbound = take(antennas.get(1));
      float[] second = take(antennas.get(2));
      for (int i = 0; i < BLOCK; i++) {
        inbound[i] += second[i];
      }
      repeater.push(inbound, 0, BLOCK);
      radios.forEach(radio -> radio.push(outbound, 0, BLOCK));
    }

    assertThat(call).isCompletedWithValue(Outcome.SENT);
    assertThat(text).isCompletedWithValue(Outcome.CONFIRMED);
    assertThat(bob.speech()).isEqualTo(WORDS);
    assertThat(alice.speech()).isEqualTo(WORDS);
    assertThat(alice.inbox()).containsExactly(new Content.Text("roger"));
    assertThat(heard.subList(1, heard.size()))
        .as("all after the wake-up")
        .hasAtLeastOneElementOfType(Call.class)
        .allMatch(event -> protocol != Protocol.DMR || event.channel().slot().orElse(0) == 2);
    assertThat(heard)
        .as("calls from the other radio: its speech, and one response with no retry")
        .filteredOn(
            event -> event instanceof CallStart start && start.info().source().orElse(0) == ALICE)
        .hasSizeBetween(1, protocol == Protocol.DPMR ? 3 : 2);
  }

  @ParameterizedTest
  @EnumSource(names = {"DMR", "DPMR", "NXDN48", "NXDN96"})
  void aGatewayLinksTwoSitesWithDifferentCodes(Protocol protocol) {
    SimulatedChannel far = new SimulatedChannel();
    Repeater here = channel.addRepeater(RepeaterSettings.of(protocol, 1));
    Repeater there = far.addRepeater(RepeaterSettings.of(protocol, 7));
    Operator alice = join(settings(protocol, ALICE).mode(REPEATER).slot(2));
    Operator bob =
        new Operator(far.addRadio(settings(protocol, BOB).code(7).mode(REPEATER).slot(2).build()));
    here.addListener(
        event -> {
          if (event instanceof Frame frame) {
            frame.typed().ifPresent(typed -> there.send(frame.channel().slot().orElse(1), typed));
          }
        });

    alice.say(TO_GROUP, WORDS);
    for (int step = 0; step < 100 && !bob.has(RadioEvent.CallEnded.class); step++) {
      channel.run(0.05);
      far.run(0.05);
    }

    assertThat(bob.speech()).isEqualTo(WORDS);
    assertThat(bob.events(RadioEvent.CallEnded.class))
        .singleElement()
        .satisfies(
            end -> {
              assertThat(end.call().source()).hasValue(ALICE);
              assertThat(end.ending()).isEqualTo(Call.Ending.RELEASED);
            });
  }

  @ParameterizedTest
  @EnumSource(names = {"DMR", "NXDN48"})
  void stopsRepeatingATalkerAtItsTimeOut(Protocol protocol) {
    assertThat(RepeaterSettings.of(protocol, 1).seconds(RadioTimer.TIME_OUT)).isEqualTo(180);
    channel.addRepeater(RepeaterSettings.of(protocol, 1).withTimer(RadioTimer.TIME_OUT, 1));
    Operator alice = join(settings(protocol, ALICE).mode(REPEATER));
    Operator bob = join(settings(protocol, BOB).mode(REPEATER));

    outcomeOf(alice.say(TO_GROUP, Operator.words(80)));
    assertThat(bob.speech()).hasSizeBetween(40, 50);
    channel.run(0.5);
    outcomeOf(bob.say(TO_GROUP, WORDS));
    assertThat(alice.speech()).isEqualTo(WORDS);
  }

  @Test
  void refusesWhatItCannotSend() {
    Repeater dmr = channel.addRepeater(RepeaterSettings.of(Protocol.DMR, 1));
    Burst idle = new DataBurst(Sync.MS_DATA, 1, Payload.IDLE);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> dmr.send(3, idle))
        .withMessageContaining("1 or 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> dmr.send(1, new Preamble()))
        .withMessageContaining("DMR");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> dmr.settings().withTimer(RadioTimer.TIME_OUT, 181))
        .withMessageContaining("0 to 180 s");
    assertThat(IntStream.range(0, 1100).filter(i -> dmr.send(2, idle))).hasSize(1000);

    join(settings(Protocol.DMR, ALICE).mode(REPEATER)).radio().startCall(TO_GROUP);
    channel.run(1);
    assertThat(dmr.send(1, idle)).as("a radio has the slot").isFalse();
    dmr.close();
    assertThatThrownBy(() -> dmr.send(1, idle)).isInstanceOf(IllegalStateException.class);
  }

  private static FloatBuffer delayLine() {
    return FloatBuffer.allocate(4 * BLOCK).position(2 * BLOCK);
  }

  private static float[] take(FloatBuffer line) {
    float[] block = new float[BLOCK];
    line.flip().get(block).compact();
    return block;
  }
}
