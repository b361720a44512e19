package org.pmrstack.phy.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.phy.Recording;

class ResamplerTest {
  @ParameterizedTest
  @ValueSource(
      ints = {8000, 11_025, 12_000, 24_000, 30_000, 36_000, 44_100, 48_000, 250_000, 2_400_000})
  void keepsAToneInLevelAndInTimeForAnyBlocks(int rateHz) {
    float[] tone = tone(2000, rateHz);
    float[] out = resample(tone, rateHz, tone.length);

    double worst = 0;
    for (int n = 100; n < 2300; n++) {
      worst = Math.max(worst, Math.abs(out[n] - Math.sin(2 * Math.PI * 2000 * n / 24_000)));
    }
    assertThat(worst).isLessThan(0.01);
    assertThat(out.length).isBetween(2400, 2402);
    assertThat(resample(tone, rateHz, 97)).isEqualTo(out);
  }

  @Test
  void keepsAliasesOutOfThePassBand() {
    float[] out = resample(tone(16_000, 96_000), 96_000, 4096);
    for (int n = 100; n < 2300; n++) {
      assertThat(Math.abs(out[n])).isLessThan(0.004f);
    }
  }

  @Test
  void quickTrigonometryIsAccurate() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double turns = random.nextDouble(-0.499, 0.499);
      double radians = 2 * Math.PI * turns;
      float angle = Phase.angle((float) (3 * Math.cos(radians)), (float) (3 * Math.sin(radians)));
      assertThat(Math.abs(angle - radians)).isLessThan(1e-4);
      assertThat(Math.abs(Phase.sinTurns(turns - 7) - Math.sin(radians))).isLessThan(1e-3);
      assertThat(Math.abs(Phase.cosTurns(turns + 7) - Math.cos(radians))).isLessThan(1e-3);
    }
    assertThat(Math.abs(Phase.angle(0, 0))).isLessThan(1e-4f);
  }

  private static float[] tone(double hz, int rateHz) {
    float[] tone = new float[(rateHz + 9) / 10];
    for (int n = 0; n < tone.length; n++) {
      tone[n] = (float) Math.sin(2 * Math.PI * hz * n / rateHz);
    }
    return tone;
  }

  private static float[] resample(float[] in, int rateHz, int block) {
    Recording out = new Recording();
    Resampler resampler = new Resampler(rateHz, 24_000, 9000, out);
    for (int at = 0; at < in.length; at += block) {
      resampler.push(in, at, Math.min(block, in.length - at));
    }
    resampler.flush();
    return out.values();
  }
}
