package org.pmrstack.phy.analog.rx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pmrstack.phy.analog.rx.Air.RATE_HZ;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.analog.Ctcss;
import org.pmrstack.phy.analog.Dcs;
import org.pmrstack.phy.analog.FfskRate;
import org.pmrstack.phy.analog.FmTransmitter;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.SelcallSet;
import org.pmrstack.phy.analog.SubAudio;
import org.pmrstack.phy.analog.audio.Dtmf;

/** The figures of section 7.1.4 of the CMX7241's data sheet, in signal time. */
class ChipFiguresTest {
  private static final double MISSED = Double.POSITIVE_INFINITY;
  private static final int IQ_RATE_HZ = 24_000;

  /** The noise in each of I and Q that gives 4 dB SINAD; a test below checks that it does. */
  private static final double SIGMA_4_DB = 0.72;

  /** 30 dB below an in-band tone. */
  private static final double HISS = 0.004;

  @Nested
  class Few extends Trials {
    Few() {
      super(20);
    }
  }

  @Nested
  @Tag("long")
  class Thousand extends Trials {
    Thousand() {
      super(1000);
    }
  }

  abstract static class Trials {
    private final int count;
    private final Random random = new Random(7241);

    Trials(int count) {
      this.count = count;
    }

    @Test
    void ctcssUnderSpeechIsFoundWithin250Millis() {
      float[] speech = speech();
      assertWithin(250, "CTCSS", r -> response(pick(Ctcss.STANDARD), speech));
    }

    @Test
    void dcsUnderSpeechIsFoundWithin295Millis() {
      float[] speech = speech();
      assertWithin(
          295, "DCS", r -> response(pick(r.nextBoolean() ? Dcs.STANDARD : Dcs.EXTENDED), speech));
    }

    @Test
    void ctcssIsFoundAt4DbSinadAndNeverTakenForAnother() {
      assertWithin(
          2000,
          "CTCSS at 4 dB SINAD",
          r -> {
            Ctcss tone = pick(Ctcss.STANDARD);
            Log log = Log.of(weak(tone));
            assertThat(log.lines).isSubsetOf(tone.text(), "lost");
            return log.lines.size() == 1 ? log.millis.get(0) : MISSED;
          });
    }

    @Test
    void theWeakSignalHasAtMost4DbSinad() {
      double sinad = 0;
      for (int i = 0; i < 10; i++) {
        float[] audio = weak(pick(Ctcss.STANDARD));
        new SpeechFilter(FmVoice.NARROW).process(audio, audio.length);
        sinad +=
            Air.decibels(Air.power(audio) / (Air.power(audio) - Air.powerAt(audio, 1000))) / 10;
      }
      assertThat(sinad).isBetween(3.0, 4.0);
    }

    @Test
    void dtmfIsFoundWithin35MillisAt10DbOfTwistAndOffFrequency() {
      assertWithin(
          35,
          "DTMF",
          r -> {
            int key = r.nextInt(16);
            return response(key(key, 0.025), receiver -> receiver.dtmf().held() == key);
          });
    }

    @Test
    void dtmfThatIsFurtherOffIsRefused() {
      for (int i = 0; i < count; i++) {
        assertThat(Log.of(key(random.nextInt(16), 0.035)).lines).isEmpty();
      }
    }

    @Test
    void aSelcallToneIsFoundWithin35Millis() {
      assertWithin(
          35,
          "Selcall",
          r -> {
            int hz = pick(pick(List.of(SelcallSet.values())).tonesHz());
            return response(
                Air.addTone(new float[RATE_HZ / 10], hz, 0.19, r.nextDouble(7)),
                receiver -> Math.abs(receiver.selcall().toneHz() / hz - 1) < 0.01);
          });
    }

    /** The ratio is that in a band as wide as the bit rate; the sender's clock is 100 ppm off. */
    @ParameterizedTest
    @EnumSource
    void ffskMakesNoErrorAt20Db(FfskRate rate) {
      byte[] data = new byte[125 * count];
      random.nextBytes(data);
      Bits sent = Bits.fromBytes(data);
      Bits padding = Bits.fromHex("AAAAAAAA");
      float[] clean =
          Air.send(
              FmTransmitter.builder(SampleKind.AUDIO, 24_002.4),
              radio -> radio.sendFfsk(rate, Bits.concat(padding, sent, padding)));
      double sigma = Math.sqrt(Math.pow(0.1875, 2) / 2 / 100 * 12_000 / rate.bitsPerSecond());
      float[] audio =
          Air.demodulate(SampleKind.AUDIO, 24_000, FmVoice.NARROW, Air.noisy(clean, sigma, random));
      Bits.Builder heard = Bits.builder(sent.length());
      new FfskDemodulator(rate, (bit, at) -> heard.append(bit, 1).length() > 32)
          .push(audio, 0, audio.length, 0);
      Bits bits = heard.build();
      int from = bits.slice(0, 128).toBinary().indexOf(sent.slice(0, 32).toBinary());
      assertThat(bits.slice(from, from + sent.length()).distance(sent)).isZero();
    }

    private void assertWithin(double millis, String name, ToDoubleFunction<Random> trial) {
      double[] times = new double[count];
      Arrays.setAll(times, i -> trial.applyAsDouble(random));
      Arrays.sort(times);
      double percentile95 = times[count * 95 / 100 - 1];
      System.out.printf(
          Locale.ROOT,
          "%s: 95 %% of %d within %.0f ms, %d missed%n",
          name,
          count,
          percentile95,
          Arrays.stream(times).filter(Double::isInfinite).count());
      assertThat(percentile95).isLessThanOrEqualTo(millis);
    }

    /** From the first sample of a transmission that follows noise, with loud speech throughout. */
    private double response(SubAudio signal, float[] speech) {
      int length = RATE_HZ / 2;
      int from = random.nextInt(speech.length - length);
      float[] before = Air.noisy(new float[2000 + random.nextInt(2000)], 0.25, random);
      float[] call = Air.audio(signal, radio -> radio.sendSpeech(speech, from, length));
      Log log = Log.of(Air.concat(before, Air.noisy(call, HISS, random)));
      assertThat(log.lines).isSubsetOf(signal.text());
      return log.lines.isEmpty() ? MISSED : log.millis.get(0) - 1000.0 * before.length / RATE_HZ;
    }

    private double response(float[] tones, Predicate<InBandReceiver> found) {
      int start = 400 + random.nextInt(Signalling.BLOCK);
      float[] audio = Air.noisy(Air.concat(new float[start], tones), HISS, random);
      InBandReceiver receiver = new InBandReceiver(0, new Log());
      for (int end = Signalling.BLOCK; end <= audio.length; end += Signalling.BLOCK) {
        receiver.push(audio, end - Signalling.BLOCK);
        if (found.test(receiver)) {
          return 1000.0 * (end - start) / RATE_HZ;
        }
      }
      return MISSED;
    }

    /** Each tone is off by so much, and one is 10 dB weaker, all in random directions. */
    private float[] key(int key, double error) {
      float[] audio = new float[RATE_HZ / 10];
      double low = random.nextBoolean() ? 0.15 : 0.15 / Math.sqrt(10);
      double high = 0.15 * 0.15 / Math.sqrt(10) / low;
      Air.addTone(audio, Dtmf.rowHz(key / 4) * off(error), low, random.nextDouble(7));
      return Air.addTone(audio, Dtmf.columnHz(key % 4) * off(error), high, random.nextDouble(7));
    }

    private double off(double error) {
      return random.nextBoolean() ? 1 + error : 1 - error;
    }

    /** Two seconds of the standard test modulation: 1 kHz at 60 % of the peak deviation. */
    private float[] weak(SubAudio signal) {
      float[] tone = Air.tone(1000, 0.6, 2 * RATE_HZ);
      float[] iq =
          Air.send(
              FmTransmitter.builder(SampleKind.IQ, IQ_RATE_HZ).subAudio(signal),
              radio -> radio.sendSpeech(tone, 0, tone.length));
      return Air.demodulate(
          SampleKind.IQ, IQ_RATE_HZ, FmVoice.NARROW, Air.noisy(iq, SIGMA_4_DB, random));
    }

    private <T> T pick(List<T> choices) {
      return choices.get(random.nextInt(choices.size()));
    }

    private static float[] speech() {
      return Programs.speak(
          "en", 50, "Mobile four calling base we are leaving the yard now and will arrive by noon");
    }
  }
}
