package org.pmrstack.phy.analog.rx;

import java.nio.FloatBuffer;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.dsp.Phase;
import org.pmrstack.phy.dsp.Resampler;

/**
 * Brings IQ or discriminator audio to flat audio at the speech rate. From IQ, the value 1 is a
 * deviation of {@link Modulator#AUDIO_FULL_SCALE_HZ}; audio keeps its own scale.
 */
public final class FmDemodulator implements SampleSink {
  private static final double AUDIO_PASS_HZ = 2800;

  /** Larger input counts as zero, so that powers stay finite. */
  private static final float MAX_VALUE = 1e7f;

  private static final int BLOCK = 512;

  private final Resampler[] rails;
  private final Resampler toAudio;
  private final float scale;
  private final float[] scratch = new float[BLOCK];
  private final FloatBuffer inPhase = FloatBuffer.allocate(BLOCK + 1);
  private final FloatBuffer quadrature = FloatBuffer.allocate(BLOCK + 1);
  private final float[] frequency = new float[BLOCK + 1];
  private float lastRe;
  private float lastIm;

  /** Makes a demodulator whose IQ filter passes half of 16 kHz each way, or of 24 kHz if wide. */
  public FmDemodulator(SampleKind kind, double rateHz, FmVoice channel, SampleSink audio) {
    double iqRateHz = Math.min(rateHz, channel.isWide() ? 24_000 : 16_000);
    scale = (float) (iqRateHz / (2 * Math.PI) / Modulator.AUDIO_FULL_SCALE_HZ);
    if (kind == SampleKind.AUDIO) {
      toAudio = new Resampler(rateHz, FmVoice.RATE_HZ, AUDIO_PASS_HZ, audio);
      rails = new Resampler[] {toAudio};
    } else {
      double passHz = 0.3 * iqRateHz;
      toAudio = new Resampler(iqRateHz, FmVoice.RATE_HZ, AUDIO_PASS_HZ, audio);
      rails =
          new Resampler[] {
            new Resampler(rateHz, iqRateHz, passHz, inPhase::put),
            new Resampler(rateHz, iqRateHz, passHz, quadrature::put)
          };
    }
  }

  @Override
  public void push(float[] values, int offset, int count) {
    int stride = rails.length;
    for (int done = 0; done < count; done += stride * scratch.length) {
      int samples = Math.min((count - done) / stride, scratch.length);
      for (int rail = 0; rail < stride; rail++) {
        for (int i = 0, at = offset + done + rail; i < samples; i++, at += stride) {
          float value = values[at];
          scratch[i] = Math.abs(value) <= MAX_VALUE ? value : 0;
        }
        rails[rail].push(scratch, 0, samples);
      }
      if (inPhase.position() > 0) {
        discriminate(inPhase.array(), quadrature.array(), inPhase.position());
        inPhase.clear();
        quadrature.clear();
      }
    }
  }

  private void discriminate(float[] real, float[] imaginary, int count) {
    float beforeRe = lastRe;
    float beforeIm = lastIm;
    for (int i = 0; i < count; i++) {
      float re = real[i];
      float im = imaginary[i];
      frequency[i] =
          scale * Phase.angle(re * beforeRe + im * beforeIm, im * beforeRe - re * beforeIm);
      beforeRe = re;
      beforeIm = im;
    }
    lastRe = beforeRe;
    lastIm = beforeIm;
    toAudio.push(frequency, 0, count);
  }
}
