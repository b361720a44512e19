package org.pmrstack.phy.demod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pmrstack.phy.SampleKind.AUDIO;
import static org.pmrstack.phy.SampleKind.IQ;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Effort;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.Recording;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SignalQuality;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.demod.SymbolLock.Availability;

/** One sync word and then random symbols, which the lock must follow by its own decisions. */
class DemodulatorTest {
  private static final Bits SYNC = Bits.fromHex("755FD7DF75F7");
  private static final int FRAME_SYMBOLS = 144;
  private static final int FRAMES = 60;
  private static final int LEAD_SYMBOLS = 100;
  private static final Bits SENT = Bits.concat(SYNC, randomBits(2 * FRAME_SYMBOLS * FRAMES));

  private record Heard(double bitErrorRate, SignalQuality quality, double startSeconds) {}

  @ParameterizedTest
  @ValueSource(ints = {8000, 11_025, 22_050, 44_100, 48_000, 96_000})
  void readsQuietInvertedShiftedAudioAtAnyRate(int rateHz) {
    for (Waveform waveform : List.of(Waveform.DMR, Waveform.DPMR, Waveform.NXDN96)) {
      float[] audio = modulate(waveform, AUDIO, rateHz);
      for (int n = 0; n < audio.length; n++) {
        audio[n] = 0.002f - 0.01f * audio[n];
      }
      Heard heard = demodulate(waveform, AUDIO, rateHz, Effort.FAST, audio);

      assertThat(heard.bitErrorRate).isZero();
      assertThat(heard.quality.inverted()).isTrue();
      assertThat(heard.quality.symbolErrorRms().orElseThrow()).isLessThan(0.1);
      assertThat(heard.startSeconds * waveform.symbolRateHz())
          .isCloseTo(LEAD_SYMBOLS + Modulator.DELAY_SYMBOLS, within(0.5));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-5000, -700, 0, 2500, 5000})
  void findsAndMeasuresACarrierOffCentre(int offsetHz) {
    for (Waveform waveform : List.of(Waveform.DMR, Waveform.NXDN48)) {
      float[] iq = impair(modulate(waveform, IQ, 48_000), waveform, offsetHz, 20);
      Heard heard = demodulate(waveform, IQ, 48_000, Effort.AUTO, iq);

      assertThat(heard.bitErrorRate).isZero();
      assertThat(heard.quality.carrierOffsetHz().orElseThrow()).isCloseTo(offsetHz, within(25.0));
      assertThat(heard.quality.unitDeviationHz().orElseThrow() / waveform.unitDeviationHz())
          .isCloseTo(1, within(0.04));
    }
  }

  @ParameterizedTest
  @EnumSource(Effort.class)
  void followsAClockThatIsOffAndAWrongDeviation(Effort effort) {
    for (double error : new double[] {-1, 1}) {
      Waveform sent = new Waveform(4800, 648 * (1 + 0.15 * error), false);
      float[] iq = modulate(sent, IQ, 48_000 * (1 + 500e-6 * error));
      assertThat(demodulate(Waveform.DMR, IQ, 48_000, effort, iq).bitErrorRate).isZero();
    }
  }

  @Test
  void sequenceDetectorMakesAThirdOfTheDiscriminatorsErrors() {
    float[] iq = impair(modulate(Waveform.DMR, IQ, 48_000), Waveform.DMR, 300, 6);
    double fast = demodulate(Waveform.DMR, IQ, 48_000, Effort.FAST, iq).bitErrorRate;
    double auto = demodulate(Waveform.DMR, IQ, 48_000, Effort.AUTO, iq).bitErrorRate;
    assertThat(fast).isBetween(0.02, 0.05);
    assertThat(auto).isLessThan(fast / 3);
  }

  @Test
  void rawDmrBitErrorRateAtFourDecibelsIsUnderFivePercent() {
    float[] iq = impair(modulate(Waveform.DMR, IQ, 48_000), Waveform.DMR, -300, 4);
    assertThat(demodulate(Waveform.DMR, IQ, 48_000, Effort.AUTO, iq).bitErrorRate)
        .isBetween(0.02, 0.05);
  }

  private static Heard demodulate(
      Waveform waveform, SampleKind kind, double rateHz, Effort effort, float[] samples) {
    Demodulator demodulator = new Demodulator(kind, rateHz, effort);
    List<SymbolLock> locks = new ArrayList<>();
    demodulator.listen(waveform, SyncWord.of(SYNC), locks::add);
    List<Reading> readings = new ArrayList<>();
    double startSeconds = Double.NaN;
    long searched = 0;
    for (int at = 0; at < samples.length; ) {
      at += demodulator.offer(samples, at, samples.length - at);
      while (demodulator.step() && readings.size() < FRAMES) {
        Span span = new Span((long) readings.size() * FRAME_SYMBOLS, FRAME_SYMBOLS);
        if (locks.isEmpty()) {
          demodulator.search(searched, demodulator.searchable());
          searched = demodulator.searchable();
          startSeconds = locks.isEmpty() ? startSeconds : locks.get(0).timeOf(0).seconds();
        } else if (locks.get(0).availability(span) == Availability.READY) {
          Reading cheap = locks.get(0).read(span);
          Reading reading = cheap.stronger().orElse(cheap);
          reading.adopt();
          readings.add(reading);
        }
      }
    }
    assertThat(readings).hasSize(FRAMES);
    Bits received = Bits.concat(readings.stream().map(r -> r.bits().hard()).toList());
    double errors = received.distance(SENT.slice(0, received.length()));
    return new Heard(errors / received.length(), readings.get(FRAMES - 1).quality(), startSeconds);
  }

  private static float[] modulate(Waveform waveform, SampleKind kind, double rateHz) {
    Recording recording = new Recording();
    Modulator modulator = new Modulator(waveform, kind, rateHz, recording);
    modulator.send(Bits.concat(randomBits(2 * LEAD_SYMBOLS), SENT));
    modulator.flush();
    return recording.values();
  }

  private static float[] impair(float[] iq, Waveform waveform, double offsetHz, double ebn0Db) {
    Random random = new Random(2);
    double sigma = Math.sqrt(12_000.0 / waveform.symbolRateHz() / Math.pow(10, ebn0Db / 10));
    for (int n = 0; n < iq.length; n += 2) {
      double cos = Math.cos(Math.PI * offsetHz * n / 48_000);
      double sin = Math.sin(Math.PI * offsetHz * n / 48_000);
      double re = iq[n] * cos - iq[n + 1] * sin;
      double im = iq[n] * sin + iq[n + 1] * cos;
      iq[n] = (float) (re + sigma * random.nextGaussian());
      iq[n + 1] = (float) (im + sigma * random.nextGaussian());
    }
    return iq;
  }

  private static Bits randomBits(int length) {
    byte[] octets = new byte[length / 8];
    new Random(length).nextBytes(octets);
    return Bits.fromBytes(octets);
  }
}
