package org.pmrstack.l3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.tuple;
import static org.pmrstack.l3.Air.RATE_HZ;
import static org.pmrstack.l3.event.Protocol.DMR;
import static org.pmrstack.l3.event.Protocol.DPMR;
import static org.pmrstack.l3.event.Protocol.NXDN48;
import static org.pmrstack.l3.event.Protocol.NXDN96;
import static org.pmrstack.phy.SampleKind.IQ;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.dsp.Mixer;

/** What holds for every system, through real modulation. */
class ReceiverTest {
  private static final List<Protocol> IN_TURN = List.of(NXDN48, DMR, DPMR, NXDN96, DMR, NXDN48);

  /** At about 9 dB, so that both detectors have work. */
  private static final float[] MIXED = Air.noisy(callsInTurn(), 0.55);

  private static final List<Event> MIXED_EVENTS = Air.receive(IQ, MIXED);

  @Test
  void followsAChannelThatChangesSystemAndPolarityFromCallToCall() {
    assertThat(Air.only(Call.class, MIXED_EVENTS))
        .extracting(
            call -> call.channel().protocol(),
            call -> call.info().source().orElseThrow(),
            call -> call.quality().inverted())
        .containsExactly(
            tuple(NXDN48, 100, false),
            tuple(DMR, 101, true),
            tuple(DPMR, 102, false),
            tuple(NXDN96, 103, true),
            tuple(DMR, 104, false),
            tuple(NXDN48, 105, true));
  }

  @Property(seed = "1", tries = 8)
  void anySplitIntoBlocksGivesTheSameEvents(@ForAll @IntRange(min = 1, max = 30_000) int longest) {
    List<Event> events = new ArrayList<>();
    Receiver receiver = Receiver.builder().sampleRateHz(RATE_HZ).build(events::add);
    Random random = new Random(longest);
    for (int at = 0; at < MIXED.length; ) {
      int count = Math.min(MIXED.length - at, 2 * random.nextInt(longest + 1));
      receiver.push(MIXED, at, count);
      at += count;
    }
    receiver.flush();
    assertThat(events).isEqualTo(MIXED_EVENTS);
  }

  @ParameterizedTest
  @CsvSource({"DMR,false", "DMR,true", "DPMR,false", "NXDN48,false", "NXDN96,true"})
  void givesEveryVoiceFrameOfACarrierFiveKilohertzOff(Protocol protocol, boolean repeater) {
    float[] iq = Air.call(protocol, repeater, 77, 144, RATE_HZ);
    new Mixer(-5000, RATE_HZ).apply(iq, 0, iq, 0, iq.length);
    List<Event> events = Air.receive(IQ, Air.noisy(iq, 0.1));

    assertThat(Air.only(Frame.class, events).stream().flatMap(frame -> frame.voice().stream()))
        .map(voice -> voice.value())
        .isEqualTo(Air.speech(144));
    assertThat(Air.only(Call.class, events))
        .singleElement()
        .matches(call -> Math.abs(call.quality().carrierOffsetHz().orElseThrow() + 5000) < 50);
  }

  @ParameterizedTest
  @CsvSource({"DMR,false", "DMR,true", "DPMR,false", "NXDN48,false", "NXDN96,true"})
  void aCallOutlastsAFadeOfASecond(Protocol protocol, boolean repeater) {
    float[] iq = Air.call(protocol, repeater, 77, 144, RATE_HZ);
    Arrays.fill(iq, 2 * RATE_HZ, 4 * RATE_HZ, 0);
    List<Event> events = Air.receive(IQ, Air.noisy(iq, 0.1));

    assertThat(Air.only(Call.class, events))
        .singleElement()
        .matches(call -> call.ending() == Call.Ending.RELEASED);
    assertThat(Air.only(Frame.class, events).stream().flatMap(frame -> frame.voice().stream()))
        .filteredOn(voice -> voice.ok())
        .hasSizeBetween(144 - 50 - 8, 144 - 50 + 4);
  }

  @ParameterizedTest
  @EnumSource(SampleKind.class)
  void noiseGivesNothingAndStartsNoThread(SampleKind kind) {
    int threads = Thread.activeCount();
    assertThat(Air.receive(kind, Air.noisy(new float[60 * RATE_HZ], 0.2))).isEmpty();
    assertThat(Thread.activeCount()).isLessThanOrEqualTo(threads);
  }

  @ParameterizedTest
  @CsvSource({"DMR,false", "DMR,true", "DPMR,false", "NXDN48,false", "NXDN96,true"})
  void aRecordingMayStartAnywhereInAWeakCall(Protocol protocol, boolean repeater) {
    float[] iq = Air.noisy(Air.call(protocol, repeater, 77, 54, RATE_HZ), 0.6);
    for (int start = RATE_HZ / 5; start < RATE_HZ; start += 4222) {
      assertThat(Air.only(Call.class, Air.receive(IQ, Arrays.copyOfRange(iq, start, iq.length))))
          .singleElement()
          .matches(call -> call.info().source().orElseThrow() == 77);
    }
  }

  @Test
  void digitalSilenceAroundACallGivesNoFrame() {
    List<Event> events = Air.receive(IQ, Air.call(DMR, false, 77, 18, RATE_HZ));
    assertThat(Air.only(Frame.class, events)).hasSize(2 + 6 + 1);
  }

  @Test
  void recoversFromValuesThatAreNoSamples() {
    float[] absurd = {Float.NaN, Float.POSITIVE_INFINITY, -Float.MAX_VALUE, Float.MIN_VALUE, 0};
    Random random = new Random(1);
    float[] junk = new float[2 * RATE_HZ];
    for (int i = 0; i < junk.length; i++) {
      junk[i] = absurd[random.nextInt(absurd.length)];
    }
    float[] input = Air.join(List.of(junk, Air.call(DMR, false, 77, 18, RATE_HZ), junk));
    assertThat(Air.only(Call.class, Air.receive(IQ, input))).hasSize(1);
    assertThat(Air.receive(SampleKind.AUDIO, junk)).isEmpty();
  }

  @Test
  void refusesACallersMistakes() {
    assertThatIllegalArgumentException().isThrownBy(() -> Receiver.builder().sampleRateHz(48));
    assertThatIllegalStateException().isThrownBy(() -> Receiver.builder().build(event -> {}));
    Receiver receiver = Receiver.builder().sampleRateHz(RATE_HZ).build(event -> {});
    assertThatIllegalArgumentException().isThrownBy(() -> receiver.push(new float[3], 0, 3));
    receiver.flush();
    assertThatIllegalStateException().isThrownBy(() -> receiver.push(new float[2], 0, 2));
  }

  private static float[] callsInTurn() {
    List<float[]> calls = new ArrayList<>();
    for (int i = 0; i < IN_TURN.size(); i++) {
      float[] iq = Air.call(IN_TURN.get(i), i > 2, 100 + i, 18, RATE_HZ);
      for (int q = 1; i % 2 == 1 && q < iq.length; q += 2) {
        iq[q] = -iq[q];
      }
      calls.add(iq);
    }
    return Air.join(calls);
  }
}
