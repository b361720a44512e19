package org.pmrstack.phy.analog.rx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pmrstack.phy.analog.FmVoice.NARROW;
import static org.pmrstack.phy.analog.FmVoice.WIDE;
import static org.pmrstack.phy.analog.rx.Air.RATE_HZ;
import static org.pmrstack.phy.analog.rx.Air.decibels;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.analog.Ctcss;
import org.pmrstack.phy.analog.FmTransmitter;
import org.pmrstack.phy.analog.FmVoice;

class FmVoiceTest {
  private static final int LENGTH = RATE_HZ * 5 / 4;

  private final Random random = new Random(3);

  @Test
  void thePassBandIsFlatAndTheStopBandsAre33DbDown() {
    for (FmVoice voice : List.of(NARROW.withEmphasis(false), WIDE.withEmphasis(false))) {
      int top = (int) voice.topHz();
      for (int hz : new int[] {300, 500, 2000, top}) {
        assertThat(gainDb(voice, hz) - gainDb(voice, 1000)).isBetween(-2.0, 0.5);
      }
      for (int hz : new int[] {67, 254, top + 600}) {
        assertThat(gainDb(voice, hz) - gainDb(voice, 1000)).isLessThan(-33);
      }
    }
  }

  @Test
  void preEmphasisIs6DbAnOctave() {
    for (int hz : new int[] {300, 500, 1000, 2000, 3000}) {
      assertThat(gainDb(WIDE, hz) - gainDb(WIDE.withEmphasis(false), hz))
          .isCloseTo(2 * decibels(hz / 1000.0), within(0.5));
    }
  }

  @Test
  void theCompressorHalvesDecibelsAndTheInverterMirrors() {
    FmVoice companded = NARROW.withCompander(true);
    double loud = Air.power(sent(companded, Air.tone(1000, 0.4, LENGTH)));
    double soft = Air.power(sent(companded, Air.tone(1000, 0.004, LENGTH)));
    assertThat(decibels(loud / soft)).isCloseTo(20, within(0.5));
    float[] mirrored = sent(NARROW.withInversionHz(3300), Air.tone(2000, 0.2, LENGTH));
    assertThat(Air.powerAt(mirrored, 1300) / Air.power(mirrored)).isGreaterThan(0.999);
  }

  @Test
  void noSpeechExceedsThePeakDeviation() {
    float[] shout = Air.noisy(new float[LENGTH], 5, random);
    for (float value : Air.audio(new Ctcss(67), radio -> radio.sendSpeech(shout, 0, LENGTH))) {
      assertThat(Math.abs(value) * Modulator.AUDIO_FULL_SCALE_HZ).isLessThanOrEqualTo(2500.01);
    }
  }

  @ParameterizedTest
  @EnumSource
  void speechComesBackAtItsLevelWithoutTheSubAudio(SampleKind kind) {
    float[] tone = Air.tone(700, 0.15, LENGTH);
    for (FmVoice voice : List.of(NARROW, WIDE, NARROW.withCompander(true).withInversionHz(3300))) {
      float[] samples =
          Air.send(
              FmTransmitter.builder(kind, 44_100).voice(voice).subAudio(new Ctcss(254.1)),
              radio -> radio.sendSpeech(tone, 0, LENGTH));
      float[] speech = Air.demodulate(kind, 44_100, voice, samples);
      new SpeechFilter(voice).process(speech, speech.length);
      double wanted = Air.powerAt(speech, 700);
      assertThat(decibels(wanted / Air.power(tone))).isCloseTo(0, within(1.5));
      assertThat(decibels(wanted / (Air.power(speech) - wanted))).isGreaterThan(35);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theSquelchOpensForACarrierAndOnlyThen(SampleKind told) {
    for (FmVoice voice : List.of(NARROW, WIDE)) {
      float[] carrier =
          Air.send(FmTransmitter.builder(SampleKind.IQ, 48_000), radio -> radio.pause(1000));
      float[] empty = new float[carrier.length];
      float[] iq = Air.noisy(Air.concat(empty, carrier, empty), 0.25, random);
      float[] audio = Air.demodulate(SampleKind.IQ, 48_000, voice, iq);
      NoiseSquelch squelch = new NoiseSquelch(told);
      for (int at = 0; at + Signalling.BLOCK <= audio.length; at += Signalling.BLOCK) {
        squelch.push(audio, at);
        if (at % RATE_HZ > RATE_HZ / 6) {
          assertThat(squelch.isOpen()).as("at %d", at).isEqualTo(at / RATE_HZ == 1);
        }
      }
    }
  }

  private static double gainDb(FmVoice voice, int hz) {
    return decibels(Air.powerAt(sent(voice, Air.tone(hz, 0.1, LENGTH)), hz));
  }

  private static float[] sent(FmVoice voice, float[] speech) {
    return Air.send(
        FmTransmitter.builder(SampleKind.AUDIO, RATE_HZ).voice(voice),
        radio -> radio.sendSpeech(speech, 0, speech.length));
  }
}
