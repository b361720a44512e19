package org.pmrstack.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.pmrstack.phy.Bits;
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
