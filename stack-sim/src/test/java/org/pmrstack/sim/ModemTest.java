package org.pmrstack.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Effort;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.Waveform;

class ModemTest {
  @Test
  void offsetsAndANeighbourCostNothingInAStrongSignal() {
    for (SampleKind kind : SampleKind.values()) {
      Modem.Builder modem = dmr().input(kind).carrierOffsetHz(300).clockOffsetPpm(200);
      assertThat(bitErrorRate(modem.interferer(20, 12_500), 25)).isZero();
    }
  }

  @Test
  void noiseFadingAndACoChannelSignalEachCostBits() {
    assertThat(bitErrorRate(dmr(), 6)).isBetween(0.004, 0.012);
    assertThat(bitErrorRate(dmr().fading(20), 15)).isBetween(0.002, 0.05);
    assertThat(bitErrorRate(dmr().interferer(-3, 0), 30)).isGreaterThan(0.01);
  }

  @Test
  void fadingIsRayleighOfUnitPower() {
    RandomGenerator random = Noise.seeded(1);
    AirSignal signal = AirSignal.modulate(Waveform.DMR, Bits.zeros(48_000), 1);
    signal.fade(400, random);
    float[] iq = signal.iq();
    double mean = 0;
    double deep = 0;
    for (int i = 0; i < iq.length; i += 2) {
      double power = iq[i] * iq[i] + iq[i + 1] * iq[i + 1];
      mean += 2 * power / iq.length;
      deep += power < 0.1 ? 2.0 / iq.length : 0;
    }
    assertThat(mean).isCloseTo(1, within(0.05));
    assertThat(deep).isCloseTo(1 - Math.exp(-0.1), within(0.015));
  }

  @Test
  @Tag("long")
  void theDemodulatorUndoesSpikesClicksFiltersAndEchoes() {
    assertThat(bitErrorRate(dmr().dcSpike(6), 12)).isLessThan(0.001);
    assertThat(bitErrorRate(dmr().clicks(200, 30), 12)).isLessThan(0.005);
    assertThat(bitErrorRate(dmr().input(SampleKind.AUDIO).deEmphasis(600), 20)).isLessThan(0.01);
    Modem.Builder simulcast = dmr().echo(0.4, 0).fading(5);
    assertThat(bitErrorRate(simulcast, 20))
        .isLessThan(bitErrorRate(simulcast.effort(Effort.FAST), 20));
  }

  @Test
  void eachFaultIsAsStrongAsItSays() {
    assertThat(power(dmr().dcSpike(6))).isCloseTo(1 + 3.98, within(0.2));
    assertThat(power(dmr().clicks(2400, 20))).isCloseTo(1 + 0.05 * 118, within(0.4));
    assertThat(power(dmr().echo(1, -3).fading(400))).isCloseTo(1, within(0.1));
  }

  @Test
  void filtersFallAsButterworthsDo() {
    for (int poles = 1; poles <= 4; poles++) {
      float[] low = new float[9600];
      for (int i = 0; i < low.length; i++) {
        low[i] = (float) Math.sin(2 * Math.PI * 200 * i / AirSignal.RATE_HZ);
      }
      float[] high = low.clone();
      Butterworth.lowPass(low, poles, 200);
      Butterworth.highPass(high, poles, 400);
      assertThat(2 * meanSquare(low, 4800)).isCloseTo(0.5, within(1e-3));
      assertThat(2 * meanSquare(high, 4800) * (1 + Math.pow(4, poles))).isCloseTo(1, within(0.01));
    }
  }

  @Test
  void aDescriptionGivesItsChannelBack() {
    Modem modem = dmr().input(SampleKind.AUDIO).echo(0.4, -3).highPass(250, 2).fading(5).build();
    for (Channel channel :
        List.of(modem, Channel.bursts(8, 0.01), Channel.fading(Channel.pam4(), 2.5, 9))) {
      assertThat(Channel.described(channel.description())).isPresent();
    }
    assertThat(Channel.described("bpsk with a twist")).isEmpty();
  }

  /** Of one second of signal. */
  private static double power(Modem.Builder modem) {
    RandomGenerator random = Noise.seeded(1);
    AirSignal signal = AirSignal.modulate(Waveform.DMR, Noise.bits(9600, random), 1);
    return 2 * meanSquare(modem.build().carry(signal, 4800, 1e9, random), 0);
  }

  private static double meanSquare(float[] values, int from) {
    return IntStream.range(from, values.length)
        .mapToDouble(i -> values[i] * values[i])
        .average()
        .orElseThrow();
  }

  private static Modem.Builder dmr() {
    return Modem.builder(Waveform.DMR);
  }

  private static double bitErrorRate(Modem.Builder modem, double ebn0Db) {
    List<Bits> blocks = new ArrayList<>();
    RandomGenerator random = Noise.seeded(1);
    while (blocks.size() < 96) {
      blocks.add(Noise.bits(215, random));
    }
    var received = modem.build().transmit(blocks, 2 * Math.pow(10, ebn0Db / 10), random);
    double errors = 0;
    for (int i = 0; i < blocks.size(); i++) {
      errors += received.get(i).hard().distance(blocks.get(i));
    }
    return errors / 215 / blocks.size();
  }
}
