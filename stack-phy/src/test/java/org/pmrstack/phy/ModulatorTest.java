package org.pmrstack.phy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ModulatorTest {
  @Test
  void deviationTestPatternPeaksWhereTheStandardsSay() {
    // ETSI TS 102 361-1 clause 10.2.2.3; NXDN TS 1-A clause 3.4.
    assertThat(peakHz(Waveform.DMR, "1133")).isCloseTo(2749, withinPercentage(1));
    assertThat(peakHz(Waveform.NXDN48, "1133")).isCloseTo(1337, withinPercentage(1));
    assertThat(peakHz(Waveform.NXDN96, "1133")).isCloseTo(3056, withinPercentage(1));
  }

  @Test
  void aRunOfOneSymbolGivesItsDeviation() {
    assertThat(peakHz(Waveform.DMR, "1111")).isCloseTo(1944, within(0.5));
    assertThat(peakHz(Waveform.DPMR, "2222")).isCloseTo(-350, within(0.5));
  }

  @Test
  void iqTurnsAnticlockwiseForPositiveSymbols() {
    float[] iq = modulate(Waveform.DMR, SampleKind.IQ, 44_100, "0".repeat(100));
    int n = 2 * 500;
    double radians =
        Math.atan2(
            iq[n + 3] * iq[n] - iq[n + 2] * iq[n + 1], iq[n + 2] * iq[n] + iq[n + 3] * iq[n + 1]);
    assertThat(radians * 44_100 / (2 * Math.PI)).isCloseTo(648, within(0.5));
    assertThat(iq).hasSize(2 * (int) Math.ceil(116 * 44_100 / 4800.0));
  }

  @Test
  void powerRampsOutsideTheBurstWithinOneAndAHalfMilliseconds() {
    float[] iq = modulate(Waveform.DMR, SampleKind.IQ, 48_000, "0123".repeat(33));
    int start = 10 * Modulator.DELAY_SYMBOLS;
    int end = start + 1320;
    for (int n = 0; n < iq.length / 2; n++) {
      double amplitude = Math.hypot(iq[2 * n], iq[2 * n + 1]);
      if (n >= start && n <= end) {
        assertThat(amplitude).isCloseTo(1, within(1e-6));
      } else if (n < start - 72 || n > end + 72) {
        assertThat(amplitude).isZero();
      }
    }
    assertThat(Math.hypot(iq[2 * (start - 35)], iq[2 * (start - 35) + 1])).isBetween(0.3, 0.7);
  }

  private static double peakHz(Waveform waveform, String pattern) {
    float[] audio = modulate(waveform, SampleKind.AUDIO, 48_000, pattern.repeat(50));
    return Modulator.AUDIO_FULL_SCALE_HZ
        * IntStream.range(audio.length / 3, 2 * audio.length / 3)
            .mapToDouble(n -> audio[n])
            .max()
            .orElseThrow();
  }

  private static float[] modulate(Waveform waveform, SampleKind kind, int rateHz, String dibits) {
    Recording recording = new Recording();
    Modulator modulator = new Modulator(waveform, kind, rateHz, recording);
    modulator.send(Bits.fromDibits(dibits));
    modulator.flush();
    return recording.values();
  }
}
