package org.pmrstack.phy.demod;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.dsp.Phase;

class SquelchTest {
  private static final int SEARCH = View.SEARCH_TICKS;

  /** The power of the narrowest signal against that of white noise, at an Eb/N0 of 2 dB. */
  private static final double WEAK_CARRIER = 0.32;

  private final Random random = new Random(1);
  private final float[] noise = new float[2];
  private final double[] earlier = new double[2];
  private final float[] last = new float[2];
  private float gain = 1;

  /** Audio is decoded only from a stronger carrier. */
  @ParameterizedTest
  @CsvSource({"IQ, 0, 1", "IQ, 0.5, 1", "AUDIO, 0.5, 2.5"})
  void shutsOnSteadyNoiseAndOpensForAWeakCarrier(SampleKind kind, double colour, double stronger) {
    Baseband baseband = new Baseband(kind);
    Squelch squelch =
        new Squelch(
            kind == SampleKind.IQ ? new IqNoiseMeter(baseband) : new AudioNoiseMeter(baseband));
    shareEmpty(squelch, baseband, colour, 0);
    assertThat(shareEmpty(squelch, baseband, colour, 0)).isGreaterThan(0.9);
    assertThat(shareEmpty(squelch, baseband, colour, stronger * WEAK_CARRIER)).isLessThan(0.03);
    assertThat(shareEmpty(squelch, baseband, colour, 0)).isGreaterThan(0.9);
  }

  /** It is a third of the stretch that is judged, and may lie anywhere in it. */
  @Test
  void opensForAWeakReverseChannelBurstInAudio() {
    Baseband baseband = new Baseband(SampleKind.AUDIO);
    Squelch squelch = new Squelch(new AudioNoiseMeter(baseband));
    shareEmpty(squelch, baseband, 0.5, 0);
    int missed = 0;
    for (int burst = 0; burst < 50; burst++) {
      append(baseband, 0.5, 0, SEARCH + 5 * burst);
      append(baseband, 0.5, 2.5 * WEAK_CARRIER, SEARCH);
      append(baseband, 0.5, 0, 5 * burst);
      missed += squelch.isEmpty(baseband.end() - 3 * SEARCH, baseband.end()) ? 1 : 0;
    }
    assertThat(missed).isLessThan(5);
  }

  @ParameterizedTest
  @CsvSource({"IQ, 0.8, 1", "AUDIO, 1.6, 2.5"})
  void aWeakCarrierDoesNotPassForTheNoiseOfAnEarlierGain(
      SampleKind kind, float laterGain, double stronger) {
    Baseband baseband = new Baseband(kind);
    Squelch squelch =
        new Squelch(
            kind == SampleKind.IQ ? new IqNoiseMeter(baseband) : new AudioNoiseMeter(baseband));
    shareEmpty(squelch, baseband, 0.5, 0);
    gain = laterGain;
    for (int search = 0; search < 25; search++) {
      append(baseband, 0.5, 0, SEARCH);
      squelch.isEmptyForSearch(baseband.end() - 3 * SEARCH, baseband.end());
    }
    assertThat(shareEmpty(squelch, baseband, 0.5, stronger * WEAK_CARRIER)).isLessThan(0.25);
  }

  /** Of a further second's searches. The colour is the share of the tick before in the noise. */
  private double shareEmpty(
      Squelch squelch, Baseband baseband, double colour, double carrierPower) {
    int empty = 0;
    for (int search = 0; search < 100; search++) {
      append(baseband, colour, carrierPower, SEARCH);
      empty += squelch.isEmptyForSearch(baseband.end() - 3 * SEARCH, baseband.end()) ? 1 : 0;
    }
    return empty / 100.0;
  }

  private void append(Baseband baseband, double colour, double carrierPower, int ticks) {
    float[][] rails = new float[2][ticks];
    for (int n = 0; n < ticks; n++) {
      for (int rail = 0; rail < 2; rail++) {
        double fresh = random.nextGaussian() / Math.sqrt(2);
        noise[rail] = (float) (colour * earlier[rail] + (1 - colour) * fresh);
        earlier[rail] = fresh;
      }
      float amplitude = (float) Math.sqrt(carrierPower);
      float re = noise[0] + amplitude * Phase.cosTurns(5.0 * n / SEARCH);
      float im = noise[1] + amplitude * Phase.sinTurns(5.0 * n / SEARCH);
      rails[0][n] = gain * (baseband.isIq() ? re : Phase.step(last[0], last[1], re, im));
      rails[1][n] = gain * im;
      last[0] = re;
      last[1] = im;
    }
    for (int rail = 0; rail < (baseband.isIq() ? 2 : 1); rail++) {
      baseband.append(rail, rails[rail], 0, ticks);
    }
  }
}
