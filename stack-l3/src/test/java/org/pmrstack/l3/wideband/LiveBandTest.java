package org.pmrstack.l3.wideband;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.pmrstack.l3.Air;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.event.TaggedEvent;
import org.pmrstack.phy.SignalLevel;
import org.pmrstack.phy.dsp.Mixer;

class LiveBandTest {
  private static final int RATE_HZ = 192_000;

  /** A DMR call 40 kHz below the centre, and an NXDN call 6 dB weaker 25 kHz above it. */
  private static final float[] BAND = band();

  @Test
  void numbersCallsAcrossTheBandAndMeasuresEach() {
    List<TaggedEvent> tagged = new ArrayList<>();
    WidebandReceiver receiver =
        builder()
            .buildLive(
                (event, offsetHz) -> {
                  if (event instanceof TaggedEvent one) {
                    tagged.add(one);
                  }
                });
    receiver.push(BAND, 0, BAND.length);
    receiver.flush();

    List<TaggedEvent> calls = tagged.stream().filter(e -> e.event() instanceof Call).toList();
    assertThat(calls).map(call -> call.callId().orElseThrow()).containsExactlyInAnyOrder(1L, 2L);
    for (TaggedEvent call : calls) {
      Protocol protocol = call.channel().protocol();
      assertThat(tagged)
          .filteredOn(e -> e.callId().equals(call.callId()))
          .hasSizeGreaterThan(9)
          .allMatch(e -> e.channel().protocol() == protocol);
      SignalLevel level = call.level().orElseThrow();
      assertThat(level.levelDb()).isCloseTo(protocol == Protocol.DMR ? 0 : -6, within(0.5));
      assertThat(level.levelDb() - level.snrDb()).isCloseTo(-22.8, within(1.0));
    }
  }

  @Test
  void goesOnAfterAListenerHasThrown() {
    List<WidebandEvent> plain = new ArrayList<>();
    WidebandReceiver undisturbed = builder().build(plain::add);
    undisturbed.push(BAND, 0, BAND.length);
    undisturbed.flush();

    List<WidebandEvent> heard = new ArrayList<>();
    WidebandReceiver receiver =
        builder()
            .build(
                event -> {
                  heard.add(event);
                  if (event.event() instanceof CallStart) {
                    throw new UnsupportedOperationException("mine");
                  }
                });
    int most = BAND.length / 8 * 6;
    assertThatThrownBy(() -> receiver.push(BAND, 0, most)).hasMessage("mine");
    receiver.push(BAND, most, BAND.length - most);
    receiver.flush();
    assertThat(heard).isEqualTo(plain);
  }

  @Test
  void endsItsCallsAtAResetAndKeepsItsClock() {
    List<Event> events = new ArrayList<>();
    WidebandReceiver receiver = builder().build(heard -> events.add(heard.event()));
    receiver.push(BAND, 0, RATE_HZ);
    receiver.reset();
    assertThat(Air.only(Call.class, events))
        .map(Call::ending)
        .containsExactly(Call.Ending.LOST, Call.Ending.LOST);

    events.clear();
    receiver.push(BAND, 0, BAND.length);
    receiver.flush();
    assertThat(Air.only(Call.class, events))
        .hasSize(2)
        .allSatisfy(call -> assertThat(call.time().seconds()).isBetween(0.6, 0.9));
  }

  @Test
  void canBePushedFromItsOwnExecutor() throws Exception {
    ExecutorService one = Executors.newSingleThreadExecutor();
    try {
      List<Event> events = new ArrayList<>();
      WidebandReceiver receiver = builder().executor(one).build(heard -> events.add(heard.event()));
      one.submit(() -> receiver.push(BAND, 0, BAND.length)).get(60, TimeUnit.SECONDS);
      one.shutdown();
      receiver.flush();
      assertThat(Air.only(Call.class, events)).hasSize(2);
    } finally {
      one.shutdownNow();
    }
  }

  private static WidebandReceiver.Builder builder() {
    return WidebandReceiver.builder().sampleRateHz(RATE_HZ);
  }

  private static float[] band() {
    float[] iq = Air.call(Protocol.DMR, true, 1001, 36, RATE_HZ);
    float[] other = Air.call(Protocol.NXDN48, true, 1002, 28, RATE_HZ);
    new Mixer(-40_000, RATE_HZ).apply(iq, 0, iq, 0, iq.length);
    new Mixer(25_000, RATE_HZ).apply(other, 0, other, 0, other.length);
    for (int i = 0; i < Math.min(iq.length, other.length); i++) {
      iq[i] += other[i] / 2;
    }
    return Air.noisy(iq, 0.2);
  }
}
