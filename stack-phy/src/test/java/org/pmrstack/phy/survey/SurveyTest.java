package org.pmrstack.phy.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pmrstack.phy.SampleKind.AUDIO;
import static org.pmrstack.phy.SampleKind.IQ;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.Recording;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.dsp.Mixer;

class SurveyTest {
  private static final int RATE_HZ = 48_000;

  @Test
  void tellsSilenceFromNoiseFromATone() {
    for (SampleKind kind : SampleKind.values()) {
      assertThat(survey(kind, new float[100])).containsExactly(new Finding.TooShort());
      assertThat(survey(kind, new float[RATE_HZ])).containsExactly(new Finding.Silence());
      assertThat(survey(kind, noisy(new float[4 * RATE_HZ]))).containsExactly(new Finding.Noise());
    }
    float[] tone = new float[RATE_HZ];
    for (int n = 0; n < tone.length; n++) {
      tone[n] = (float) Math.sin(2 * Math.PI * 1031 * n / RATE_HZ);
    }
    assertThat(survey(AUDIO, noisy(tone))).containsExactly(new Finding.OtherSignal());
  }

  @Test
  void seesFourLevelsAndTheirRateWithNoSyncWord() {
    for (SampleKind kind : SampleKind.values()) {
      for (Waveform waveform : List.of(Waveform.DMR, Waveform.DPMR, Waveform.NXDN96)) {
        assertThat(survey(kind, noisy(signal(waveform, kind))))
            .containsExactly(new Finding.FourLevel(waveform.symbolRateHz()));
      }
    }
  }

  @Test
  void saysHowFarOffCentreASignalIs() {
    float[] iq = signal(Waveform.DMR, IQ);
    new Mixer(-12_500, RATE_HZ).apply(iq, 0, iq, 0, iq.length);
    assertThat(((Finding.OffCentre) survey(IQ, noisy(iq)).get(0)).offsetHz())
        .isCloseTo(-12_500, within(400.0));
  }

  @Test
  void seesPastADcSpike() {
    float[] iq = noisy(signal(Waveform.DMR, IQ));
    for (int i = 0; i < iq.length; i += 2) {
      iq[i] += 2;
    }
    assertThat(survey(IQ, iq)).containsExactly(new Finding.FourLevel(4800));
  }

  @Test
  void seesWhatWasDoneToAudio() {
    float[] audio = noisy(signal(Waveform.DMR, AUDIO));
    assertThat(survey(IQ, audio)).containsExactly(new Finding.AudioAsIq());

    float[] stereo = new float[2 * audio.length];
    float[] clipped = audio.clone();
    for (int n = 1; n < audio.length; n++) {
      stereo[2 * n] = audio[n];
      stereo[2 * n + 1] = audio[n];
      clipped[n] = Math.max(-1, Math.min(1, 20 * audio[n]));
    }
    assertThat(survey(AUDIO, stereo)).containsExactly(new Finding.StereoAsMono());
    assertThat(((Finding.Clipping) survey(AUDIO, clipped).get(0)).share()).isBetween(0.6, 0.9);
  }

  @Test
  void waterfallOfALongInputStaysSmallAndShowsATone() {
    Waterfall waterfall = new Waterfall(IQ, RATE_HZ);
    float[] tone = new float[2 * RATE_HZ];
    for (int n = 0; n < tone.length; n += 2) {
      tone[n] = 1;
    }
    new Mixer(6000, RATE_HZ).apply(tone, 0, tone, 0, tone.length);
    for (int second = 0; second < 50; second++) {
      waterfall.push(tone, 0, tone.length);
    }
    assertThat(waterfall.seconds()).isCloseTo(50, within(0.1));
    assertThat(waterfall.spectra()).hasSizeBetween(1024, 2048);
    assertThat(waterfall.spectra().get(1000)[256 + 64]).isCloseTo(1, within(0.01f));
  }

  private static List<Finding> survey(SampleKind kind, float[] values) {
    Survey survey = new Survey(kind, RATE_HZ);
    survey.push(values, 0, values.length);
    return survey.findings();
  }

  private static float[] signal(Waveform waveform, SampleKind kind) {
    byte[] octets = new byte[waveform.symbolRateHz() / 8];
    new Random(1).nextBytes(octets);
    Recording recording = new Recording();
    new Modulator(waveform, kind, RATE_HZ, recording).send(Bits.fromBytes(octets));
    return recording.values();
  }

  private static float[] noisy(float[] values) {
    Random random = new Random(2);
    for (int i = 0; i < values.length; i++) {
      values[i] += (float) (0.01 * random.nextGaussian());
    }
    return values;
  }
}
