package org.pmrstack.l3.analog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Signal;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.analog.Ctcss;
import org.pmrstack.phy.analog.Dcs;
import org.pmrstack.phy.analog.FmTransmitter;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.SelcallSet;
import org.pmrstack.phy.analog.SubAudio;

class AnalogReceiverTest {
  private static final int RATE_HZ = 25_000;

  private final Random random = new Random(5);
  private final List<Event> events = new ArrayList<>();
  private final FloatBuffer air = FloatBuffer.allocate(20 * RATE_HZ);
  private final FloatBuffer speech = FloatBuffer.allocate(10 * FmVoice.RATE_HZ);
  private SampleKind kind = SampleKind.IQ;
  private boolean digital;

  @ParameterizedTest
  @EnumSource
  void aCallHasItsSignallingItsTimesAndAllItsSpeech(SampleKind input) {
    kind = input;
    noise(1);
    send(
        new Ctcss(88.5),
        radio -> {
          radio.sendSelcall(SelcallSet.ZVEI1, "11234");
          talk(radio, 1);
          radio.sendDtmf("42");
        });
    noise(2);
    receive(false, air.position());
    assertThat(signals()).containsExactly("88.5", "11234", "42");
    Call call = onlyCall();
    assertThat(call.info().details())
        .containsAllEntriesOf(Map.of("ctcss", "88.5", "selcall", "11234", "dtmf", "42"));
    assertThat(call.ending()).isEqualTo(Call.Ending.RELEASED);
    assertThat(call.time().seconds()).isCloseTo(1, within(0.1));
    assertThat(call.end().seconds()).isCloseTo(2.75, within(0.1));
    assertThat(speech.position() / 8000.0)
        .isCloseTo(call.end().seconds() - call.time().seconds(), within(0.001));
  }

  @ParameterizedTest
  @EnumSource
  void aBareCarrierIsACallOnlyIfAskedFor(SampleKind input) {
    kind = input;
    noise(1);
    send(null, radio -> talk(radio, 1));
    noise(3);
    receive(false, 4096);
    assertThat(events).isEmpty();
    receive(true, 4096);
    assertThat(onlyCall().time().seconds()).isCloseTo(1, within(0.15));
    assertThat(onlyCall().end().seconds()).isCloseTo(2, within(0.1));
    assertThat(onlyCall().ending()).isEqualTo(Call.Ending.LOST);
  }

  @ParameterizedTest
  @EnumSource
  void blockSizeAndBadValuesChangeNothing(SampleKind input) {
    kind = input;
    noise(1);
    send(Dcs.parse("023"), radio -> radio.sendDtmf("123#"));
    send(new Ctcss(100), radio -> talk(radio, 1));
    air.put(100, Float.NaN).put(200, Float.POSITIVE_INFINITY).put(300, Float.MAX_VALUE);
    receive(true, air.position());
    List<Event> whole = List.copyOf(events);
    float[] wholeSpeech = Arrays.copyOf(speech.array(), speech.position());
    assertThat(signals()).containsExactly("023", "123#", "100.0");
    assertThat(events).filteredOn(Call.class::isInstance).hasSize(2);
    for (int block : new int[] {2, 998}) {
      receive(true, block);
      assertThat(events).isEqualTo(whole);
      assertThat(Arrays.copyOf(speech.array(), speech.position())).isEqualTo(wholeSpeech);
    }
  }

  @Test
  void itRestsDuringADigitalSignalAndKeepsTime() {
    send(new Ctcss(67), radio -> talk(radio, 1));
    noise(1);
    int from = air.position();
    send(new Ctcss(71.9), radio -> talk(radio, 1));
    AnalogReceiver receiver = receiver(false);
    digital = true;
    receiver.push(air.array(), 0, 2 * RATE_HZ);
    digital = false;
    receiver.push(air.array(), 2 * RATE_HZ, air.position() - 2 * RATE_HZ);
    receiver.flush();
    assertThat(signals()).containsExactly("71.9");
    assertThat(onlyCall().time().seconds()).isCloseTo(from / 2.0 / RATE_HZ, within(0.1));
  }

  @Test
  void aCarrierIsHeardOffCentreUpToTheLimit() {
    send(new Ctcss(88.5), radio -> talk(radio, 1));
    shift(-3000);
    receive(false, 4096);
    assertThat(signals()).containsExactly("88.5");
    shift(-3250);
    receive(false, 4096);
    assertThat(events).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  @Tag("long")
  void anHourOfNoiseRaisesNothing(SampleKind input) {
    kind = input;
    AnalogReceiver receiver = receiver(true);
    for (int second = 0; second < 3600; second++) {
      air.clear();
      noise(1);
      receiver.push(air.array(), 0, air.position());
    }
    receiver.flush();
    assertThat(events).isEmpty();
  }

  private AnalogReceiver receiver(boolean anyCarrier) {
    events.clear();
    speech.clear();
    return new AnalogReceiver(
        new AnalogReceiver.Settings(kind, RATE_HZ, 5600, FmVoice.NARROW, anyCarrier, speech::put),
        () -> digital,
        events::add);
  }

  private void receive(boolean anyCarrier, int block) {
    AnalogReceiver receiver = receiver(anyCarrier);
    for (int at = 0; at < air.position(); at += block) {
      receiver.push(air.array(), at, Math.min(block, air.position() - at));
    }
    receiver.flush();
  }

  private void noise(int seconds) {
    for (int i = 0; i < seconds * RATE_HZ * kind.valuesPerSample(); i++) {
      air.put(random.nextFloat() + random.nextFloat() - 1);
    }
  }

  private void send(SubAudio signal, Consumer<FmTransmitter> script) {
    FmTransmitter.Builder settings = FmTransmitter.builder(kind, RATE_HZ);
    FmTransmitter radio = (signal == null ? settings : settings.subAudio(signal)).build(air::put);
    script.accept(radio);
    radio.end();
  }

  private void shift(double hz) {
    float[] iq = air.array();
    for (int i = 0; i < air.position(); i += 2) {
      double angle = Math.atan2(iq[i + 1], iq[i]) + Math.PI * hz * i / RATE_HZ;
      iq[i] = (float) Math.cos(angle);
      iq[i + 1] = (float) Math.sin(angle);
    }
  }

  private void talk(FmTransmitter radio, int seconds) {
    float[] hiss = new float[seconds * FmVoice.RATE_HZ];
    for (int i = 0; i < hiss.length; i++) {
      hiss[i] = random.nextFloat() - 0.5f;
    }
    radio.sendSpeech(hiss, 0, hiss.length);
  }

  private List<String> signals() {
    return events.stream().filter(Signal.class::isInstance).map(e -> ((Signal) e).value()).toList();
  }

  private Call onlyCall() {
    List<Event> calls = events.stream().filter(Call.class::isInstance).toList();
    assertThat(calls).hasSize(1);
    return (Call) calls.get(0);
  }
}
