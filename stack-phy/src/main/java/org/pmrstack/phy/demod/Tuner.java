package org.pmrstack.phy.demod;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.dsp.Convolver;
import org.pmrstack.phy.dsp.Discriminator;
import org.pmrstack.phy.dsp.Fir;
import org.pmrstack.phy.dsp.Phase;

/**
 * Gives any span of the baseband as a discriminator's output or as a complex signal, whichever the
 * input was. It serves one symbol rate, and its arrays hold each result until the next call.
 */
final class Tuner {
  /** The discriminator's output has this many samples a symbol. */
  static final int SAMPLES_PER_SYMBOL = 5;

  /** The symbols on either side that the channel filter and the discriminator need. */
  static final int REACH_SYMBOLS = 4;

  private static final int CUTOFF_STEP_HZ = 100;
  private static final Fir HALVING = new Fir(new float[] {0.25f, 0.5f, 0.25f});

  private final Baseband baseband;
  private final Convolver convolver = new Convolver();
  private final Discriminator discriminator = new Discriminator();
  private final int ticksPerSample;
  private final @Nullable Fir[] channelFilters = new Fir[Baseband.RATE_HZ / 2 / CUTOFF_STEP_HZ];

  float[] frequency = {};
  float[] re = {};
  float[] im = {};
  private float[] filteredRe = {};
  private float[] filteredIm = {};

  Tuner(Baseband baseband, int symbolRateHz) {
    this.baseband = baseband;
    ticksPerSample = Baseband.RATE_HZ / symbolRateHz / SAMPLES_PER_SYMBOL;
  }

  boolean isIq() {
    return baseband.isIq();
  }

  /** The ticks between two of the discriminator's samples. */
  int ticksPerSample() {
    return ticksPerSample;
  }

  int ticksPerSymbol() {
    return ticksPerSample * SAMPLES_PER_SYMBOL;
  }

  /** Fills {@link #frequency}: in Hz from the centre of the IQ, or in the audio's own units. */
  void discriminate(FilterBand tuning, long firstTick, int count) {
    frequency = atLeast(frequency, count);
    if (baseband.isIq()) {
      discriminateIq(tuning, firstTick, count);
    } else if (ticksPerSample == 1) {
      System.arraycopy(baseband.real(), baseband.indexOf(firstTick), frequency, 0, count);
    } else {
      convolver.apply(
          HALVING, baseband.real(), baseband.indexOf(firstTick - 1), 2, frequency, 0, count);
    }
  }

  private void discriminateIq(FilterBand tuning, long firstTick, int count) {
    Fir filter = channelFilter(tuning.cutoffHz());
    // The filter's outputs fall half a sample before and after each one of the discriminator.
    long from = firstTick - (filter.length() - 1 + ticksPerSample) / 2;
    mix(tuning.centreHz(), from, count * ticksPerSample + filter.length());
    filteredRe = atLeast(filteredRe, count + 1);
    filteredIm = atLeast(filteredIm, count + 1);
    convolver.apply(filter, re, 0, ticksPerSample, filteredRe, 0, count + 1);
    convolver.apply(filter, im, 0, ticksPerSample, filteredIm, 0, count + 1);
    float hzPerRadian = (float) (Baseband.RATE_HZ / (2 * Math.PI * ticksPerSample));
    discriminator.run(
        filteredRe, filteredIm, hzPerRadian, (float) tuning.centreHz(), frequency, count);
  }

  /** Fills {@link #re} and {@link #im} with the IQ, one value a tick, moved down by a frequency. */
  void mix(double centreHz, long firstTick, int count) {
    re = atLeast(re, count);
    im = atLeast(im, count);
    float[] inRe = baseband.real();
    float[] inIm = baseband.imaginary();
    int at = baseband.indexOf(firstTick);
    if (centreHz == 0) {
      System.arraycopy(inRe, at, re, 0, count);
      System.arraycopy(inIm, at, im, 0, count);
      return;
    }
    double turnsPerTick = centreHz / Baseband.RATE_HZ;
    double turns = 0;
    for (int n = 0; n < count; n++, turns += turnsPerTick) {
      float cos = Phase.cosTurns(turns);
      float sin = Phase.sinTurns(turns);
      re[n] = inRe[at + n] * cos + inIm[at + n] * sin;
      im[n] = inIm[at + n] * cos - inRe[at + n] * sin;
    }
  }

  /**
   * Fills {@link #re} and {@link #im} with the audio turned back into a signal of amplitude 1. Each
   * value lies half a tick after its audio sample.
   */
  void remodulate(double zero, double hzPerUnit, long firstTick, int count) {
    re = atLeast(re, count);
    im = atLeast(im, count);
    float[] audio = baseband.real();
    int at = baseband.indexOf(firstTick);
    double turnsPerUnit = hzPerUnit / Baseband.RATE_HZ;
    double turns = 0;
    for (int n = 0; n < count; n++) {
      turns += (audio[at + n] - zero) * turnsPerUnit;
      re[n] = Phase.cosTurns(turns);
      im[n] = Phase.sinTurns(turns);
    }
  }

  /** The sum of the IQ's power from one tick to another. */
  double energy(long fromTick, long toTick) {
    float[] inRe = baseband.real();
    float[] inIm = baseband.imaginary();
    float sum = 0;
    for (int n = baseband.indexOf(fromTick), to = baseband.indexOf(toTick); n < to; n++) {
      sum += inRe[n] * inRe[n] + inIm[n] * inIm[n];
    }
    return sum;
  }

  private Fir channelFilter(double cutoffHz) {
    int highest = channelFilters.length / ticksPerSample - 1;
    int step = (int) Math.max(1, Math.min(highest, Math.round(cutoffHz / CUTOFF_STEP_HZ)));
    Fir filter = channelFilters[step];
    if (filter == null) {
      int length = 6 * ticksPerSymbol() + ticksPerSample - 1;
      filter = Fir.lowPass(step * CUTOFF_STEP_HZ, Baseband.RATE_HZ, length);
      channelFilters[step] = filter;
    }
    return filter;
  }

  static float[] atLeast(float[] array, int length) {
    return array.length >= length ? array : Arrays.copyOf(array, length + length / 2);
  }
}
