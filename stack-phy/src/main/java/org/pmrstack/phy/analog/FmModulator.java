package org.pmrstack.phy.analog;

import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.dsp.Resampler;

/** Turns audio at the speech rate, in which 1 is the peak deviation, into samples for the air. */
final class FmModulator implements SampleSink {
  private static final double PASS_HZ = 3200;

  private final SampleKind kind;
  private final double rateHz;
  private final double peakDeviationHz;
  private final SampleSink air;
  private final Resampler resampler;
  private final float[] block = new float[2048];
  private double phaseTurns;

  FmModulator(SampleKind kind, double rateHz, double peakDeviationHz, SampleSink air) {
    if (kind == SampleKind.IQ && rateHz < 3 * peakDeviationHz) {
      throw new IllegalArgumentException(
          "IQ of this channel needs at least " + (int) (3 * peakDeviationHz) + " samples a second");
    }
    this.kind = kind;
    this.rateHz = rateHz;
    this.peakDeviationHz = peakDeviationHz;
    this.air = air;
    resampler = new Resampler(FmVoice.RATE_HZ, rateHz, PASS_HZ, this::modulate);
  }

  @Override
  public void push(float[] values, int offset, int count) {
    resampler.push(values, offset, count);
  }

  void flush() {
    resampler.flush();
  }

  private void modulate(float[] values, int offset, int count) {
    int filled = 0;
    for (int i = 0; i < count; i++) {
      double hz = values[offset + i] * peakDeviationHz;
      if (kind == SampleKind.AUDIO) {
        block[filled++] = (float) (hz / Modulator.AUDIO_FULL_SCALE_HZ);
      } else {
        phaseTurns += hz / rateHz;
        phaseTurns -= Math.rint(phaseTurns);
        block[filled++] = (float) Math.cos(2 * Math.PI * phaseTurns);
        block[filled++] = (float) Math.sin(2 * Math.PI * phaseTurns);
      }
      if (filled == block.length || i == count - 1) {
        air.push(block, 0, filled);
        filled = 0;
      }
    }
  }
}
