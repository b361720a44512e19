package org.pmrstack.l3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.CallUpdate;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.LiveEvent;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.event.Signal;
import org.pmrstack.l3.event.SyncChange;
import org.pmrstack.l3.event.TaggedEvent;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.SignalLevel;
import org.pmrstack.phy.SymbolMap;
import org.pmrstack.phy.dsp.Mixer;

class LiveReceiverTest {
  private static final int RATE_HZ = Air.RATE_HZ;

  private final List<LiveEvent> heard = new ArrayList<>();

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "ANALOG")
  void numbersEachCallWithItsFramesAndMessages(Protocol protocol) {
    float[] iq =
        Air.join(
            List.of(
                Air.call(protocol, false, 1001, 36, RATE_HZ),
                new float[2 * RATE_HZ],
                Air.call(protocol, false, 1002, 36, RATE_HZ)));
    List<Event> plain = Air.receive(SampleKind.IQ, Air.noisy(iq, 0.02));
    receive(iq);

    assertThat(tagged(Event.class)).map(TaggedEvent::event).isEqualTo(plain);
    assertThat(tagged(Call.class)).map(call -> call.callId().orElseThrow()).containsExactly(1L, 2L);
    double between = tagged(Call.class).get(1).time().seconds() - 0.5;
    assertThat(tagged(Event.class))
        .allMatch(e -> e.callId().equals(OptionalLong.of(e.time().seconds() < between ? 1 : 2)));
    assertThat(news(SyncChange.class))
        .map(SyncChange::locked)
        .containsExactly(true, false, true, false);
    assertThat(heard.get(0)).isInstanceOf(SyncChange.class);
    assertThat(tagged(Frame.class))
        .allMatch(e -> e.softBits().orElseThrow().hard().equals(((Frame) e.event()).received()));
  }

  @ParameterizedTest
  @EnumSource(names = {"DMR", "DPMR", "NXDN48"})
  void givesSpeechItsNumberBeforeLateEntryNamesTheCall(Protocol protocol) {
    float[] iq = Air.call(protocol, false, 1001, 108, RATE_HZ);
    receive(Air.noisy(Arrays.copyOfRange(iq, RATE_HZ, iq.length), 0.02));

    assertThat(tagged(Call.class)).hasSize(1);
    assertThat(tagged(Frame.class))
        .hasSizeGreaterThan(15)
        .allMatch(e -> e.callId().equals(OptionalLong.of(1)));
  }

  @Test
  void tellsOfAnAliasWhileTheCallGoesOn() {
    CallInfo call = CallInfo.groupCall(1001, 9).withAlias("Gate 4");
    SymbolReceiver receiver = SymbolReceiver.live(Set.of(Protocol.DMR), 228, heard::add);
    Transmitter.builder(Protocol.DMR).build(receiver).sendVoice(call, Air.speech(300));
    receiver.flush();

    assertThat(news(CallUpdate.class))
        .singleElement()
        .satisfies(
            update -> {
              assertThat(update.info().alias()).contains("Gate 4");
              assertThat(update.callId()).isEqualTo(tagged(Call.class).get(0).callId());
              assertThat(update.heardUntil().seconds()).isLessThan(2);
            });
  }

  @ParameterizedTest
  @CsvSource({"DMR,4", "DMR,30", "DPMR,2", "NXDN48,15", "NXDN48,30", "NXDN96,5", "NXDN96,30"})
  void measuresLevelAndSnr(Protocol protocol, double snrDb) {
    float[] iq = Air.call(protocol, true, 1001, 72, RATE_HZ);
    double amplitude = 0.1 / Math.hypot(iq[RATE_HZ], iq[RATE_HZ + 1]);
    for (int i = 0; i < iq.length; i++) {
      iq[i] *= (float) amplitude;
    }
    new Mixer(900, RATE_HZ).apply(iq, 0, iq, 0, iq.length);
    double noisePower = 0.01 / Math.pow(10, snrDb / 10) * RATE_HZ / 12_500;
    receive(Air.noisy(iq, Math.sqrt(noisePower / 2)));

    SignalLevel mean = tagged(Call.class).get(0).level().orElseThrow();
    assertThat(mean.levelDb()).isCloseTo(-20, within(0.5));
    assertThat(mean.snrDb()).isCloseTo(snrDb, within(1.0));
    assertThat(tagged(Frame.class))
        .allSatisfy(e -> assertThat(e.level().orElseThrow().snrDb()).isCloseTo(snrDb, within(3.5)));
  }

  @Test
  void numbersAndMeasuresAnAnalogueCall() {
    float[] iq = new float[6 * RATE_HZ];
    double radians = 0;
    for (int n = 0; n < 2 * RATE_HZ; n++) {
      radians += 2 * Math.PI * 400 / RATE_HZ * Math.sin(2 * Math.PI * 88.5 * n / RATE_HZ);
      iq[2 * n] = (float) (0.1 * Math.cos(radians));
      iq[2 * n + 1] = (float) (0.1 * Math.sin(radians));
    }
    receive(Air.noisy(iq, Math.sqrt(1e-4 * RATE_HZ / 12_500 / 2)));

    assertThat(tagged(Signal.class)).isNotEmpty();
    assertThat(tagged(Event.class)).allMatch(e -> e.callId().equals(OptionalLong.of(1)));
    SignalLevel level = tagged(Call.class).get(0).level().orElseThrow();
    assertThat(level.levelDb()).isCloseTo(-20, within(0.5));
    assertThat(level.snrDb()).isCloseTo(20, within(1.0));
  }

  @Test
  void showsTheMeterTheSpectrumTheSymbolsAndTheEye() {
    List<Double> meter = new ArrayList<>();
    List<float[]> spectra = new ArrayList<>();
    List<float[]> symbols = new ArrayList<>();
    List<float[]> eyes = new ArrayList<>();
    Receiver receiver =
        Receiver.builder()
            .sampleRateHz(RATE_HZ)
            .meterTap(meter::add)
            .spectrumTap(into(spectra))
            .symbolTap(into(symbols))
            .eyeTap(into(eyes))
            .buildLive(heard::add);
    float[] iq = Air.noisy(Air.call(Protocol.NXDN48, false, 1001, 36, RATE_HZ), 0.001);
    new Mixer(1500, RATE_HZ).apply(iq, 0, iq, 0, iq.length);
    receiver.push(iq, 0, iq.length);

    double levelDb = tagged(Frame.class).get(3).level().orElseThrow().levelDb();
    assertThat(meter.get(0)).isLessThan(levelDb - 15);
    assertThat(meter.get(4)).isCloseTo(levelDb, within(0.2));
    assertThat(spectra.get(4)[128 + 16]).isGreaterThan(spectra.get(4)[128 - 32] + 30);
    float[] sent = SymbolMap.levels(((Frame) tagged(Frame.class).get(3).event()).received());
    assertThat(symbols.get(3)).containsExactly(sent, within(0.4f));
    for (int k = 0; k < sent.length; k++) {
      assertThat(eyes.get(3)[Receiver.EYE_VALUES_PER_SYMBOL * k]).isEqualTo(symbols.get(3)[k]);
    }
  }

  @Test
  void retunesWithinItsIqAndKeepsItsClock() {
    float[] iq = Air.call(Protocol.DMR, true, 1001, 108, RATE_HZ);
    float[] other = Air.call(Protocol.NXDN48, false, 1002, 108, RATE_HZ);
    new Mixer(15_000, RATE_HZ).apply(other, 0, other, 0, other.length);
    for (int i = 0; i < Math.min(iq.length, other.length); i++) {
      iq[i] += other[i];
    }
    Receiver receiver = Receiver.builder().sampleRateHz(RATE_HZ).buildLive(heard::add);
    receiver.push(Air.noisy(iq, 0.02), 0, 2 * RATE_HZ);
    receiver.retune(15_000);

    assertThat(tagged(Call.class))
        .map(e -> ((Call) e.event()).ending())
        .containsExactly(Call.Ending.LOST);
    assertThat(news(SyncChange.class)).map(SyncChange::locked).containsExactly(true, false);
    heard.clear();
    receiver.push(iq, 2 * RATE_HZ, iq.length - 2 * RATE_HZ);
    receiver.flush();
    assertThat(heard)
        .allMatch(e -> e.channel().protocol() == Protocol.NXDN48 && e.time().seconds() > 0.98);
    assertThat(tagged(Call.class)).map(call -> call.callId().orElseThrow()).containsExactly(2L);
    assertThat(tagged(Call.class).get(0).time().seconds()).isLessThan(1.2);
  }

  @Test
  void aListenerMayResetItsOwnReceiver() {
    Receiver[] receiver = new Receiver[1];
    receiver[0] =
        Receiver.builder()
            .sampleRateHz(RATE_HZ)
            .buildLive(
                event -> {
                  heard.add(event);
                  if (event instanceof TaggedEvent e
                      && e.event() instanceof CallStart
                      && e.callId().orElse(0) == 1) {
                    receiver[0].reset();
                  }
                });
    // A repeater sends one header, so the receiver meets no second one after its reset.
    float[] iq = Air.call(Protocol.DMR, true, 1001, 72, RATE_HZ);
    for (int at = 0; at + 4800 <= iq.length; at += 4800) {
      receiver[0].push(iq, at, 4800);
    }
    receiver[0].flush();

    assertThat(tagged(Call.class))
        .map(e -> ((Call) e.event()).info().has(CallInfo.Flag.LATE_ENTRY))
        .containsExactly(false, true);
  }

  @Test
  void losesNothingToAListenerThatThrows() {
    float[] iq = Air.call(Protocol.DMR, true, 1001, 36, RATE_HZ);
    List<Event> events = new ArrayList<>();
    Receiver receiver =
        Receiver.builder()
            .sampleRateHz(RATE_HZ)
            .build(
                event -> {
                  events.add(event);
                  if (event instanceof CallStart) {
                    throw new UnsupportedOperationException("mine");
                  }
                });
    int half = iq.length / 4 * 2;
    assertThatThrownBy(() -> receiver.push(iq, 0, half)).hasMessage("mine");
    receiver.push(iq, half, iq.length - half);
    receiver.flush();

    assertThat(events).isEqualTo(Air.receive(SampleKind.IQ, iq));
  }

  private static SampleSink into(List<float[]> blocks) {
    return (values, from, count) -> blocks.add(Arrays.copyOfRange(values, from, from + count));
  }

  private void receive(float[] iq) {
    Receiver receiver = Receiver.builder().sampleRateHz(RATE_HZ).buildLive(heard::add);
    receiver.push(iq, 0, iq.length);
    receiver.flush();
  }

  private List<TaggedEvent> tagged(Class<? extends Event> kind) {
    return news(TaggedEvent.class).stream().filter(e -> kind.isInstance(e.event())).toList();
  }

  private <T> List<T> news(Class<T> kind) {
    return heard.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
