package org.pmrstack.phy.demod;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.Impairment;
import org.pmrstack.phy.clean.ImpulseBlanker;
import org.pmrstack.phy.dsp.Resampler;

/** Brings the input to the baseband's rate. IQ loses its clicks first, while they are short. */
final class FrontEnd {
  /** A 12.5 kHz channel 5 kHz off centre. */
  private static final double IQ_PASS_HZ = 9000;

  private static final double AUDIO_PASS_HZ = 4000;

  private final Baseband baseband;
  private final Resampler[] rails;
  private final @Nullable ImpulseBlanker blanker;
  private final float[] scratch;

  FrontEnd(Baseband baseband, double inputRateHz, Consumer<Impairment> impairments) {
    this.baseband = baseband;
    boolean iq = baseband.isIq();
    rails = new Resampler[iq ? 2 : 1];
    for (int i = 0; i < rails.length; i++) {
      int rail = i;
      rails[i] =
          new Resampler(
              inputRateHz,
              Baseband.RATE_HZ,
              iq ? IQ_PASS_HZ : AUDIO_PASS_HZ,
              (block, offset, count) -> baseband.append(rail, block, offset, count));
    }
    blanker = iq ? new ImpulseBlanker(inputRateHz, this::resampleIq, impairments) : null;
    scratch =
        new float[(int) Math.min(4096, Baseband.MAX_AHEAD / 2 * inputRateHz / Baseband.RATE_HZ)];
  }

  /** Adds some of these floats, at most {@link Baseband#MAX_AHEAD} ticks' worth; says how many. */
  int offer(float[] values, int offset, int count) {
    int taken = rails.length * Math.min(count / rails.length, scratch.length);
    (blanker == null ? rails[0] : blanker).push(values, offset, taken);
    return taken;
  }

  /** Brings out what is held back, adds so many ticks of silence, and returns their start. */
  long finish(int silentTicks) {
    if (blanker != null) {
      blanker.flush();
    }
    for (Resampler rail : rails) {
      rail.flush();
    }
    long end = baseband.end();
    for (int rail = 0; rail < rails.length; rail++) {
      baseband.append(rail, new float[silentTicks], 0, silentTicks);
    }
    return end;
  }

  private void resampleIq(float[] iq, int offset, int count) {
    for (int done = 0; done < count; done += 2 * scratch.length) {
      int samples = Math.min((count - done) / 2, scratch.length);
      for (int rail = 0; rail < 2; rail++) {
        for (int i = 0, at = offset + done + rail; i < samples; i++) {
          scratch[i] = iq[at + 2 * i];
        }
        rails[rail].push(scratch, 0, samples);
      }
    }
  }
}
