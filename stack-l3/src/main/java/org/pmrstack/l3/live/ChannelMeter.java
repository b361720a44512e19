package org.pmrstack.l3.live;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.SignalLevel;
import org.pmrstack.phy.demod.Demodulator;
import org.pmrstack.phy.demod.LevelMeter;
import org.pmrstack.phy.dsp.PowerSpectrum;

/** Measures the channel ten times a second, decoded or not, for whoever is listening. */
public final class ChannelMeter implements SampleSink {
  /** The bins of a spectrum. */
  public static final int BINS = 256;

  private static final int SAMPLES = Demodulator.BASEBAND_RATE_HZ / 10;
  private static final double HALF_CHANNEL_HZ = 6250;

  /** Stands for silence, which has no level in decibels. */
  private static final double FLOOR = 1e-20;

  private final boolean iq;
  private final @Nullable Consumer<Double> meter;
  private final @Nullable SampleSink spectra;
  private final @Nullable LiveModel model;
  private final LevelMeter levels = new LevelMeter(HALF_CHANNEL_HZ);
  private final float[] re = new float[SAMPLES];
  private final float[] im = new float[SAMPLES];
  private final float[] pairs = new float[2 * SAMPLES];
  private final float[] bins = new float[BINS];
  private @Nullable PowerSpectrum spectrum;
  private long blocks;
  private int filled;

  /**
   * Makes a meter for samples at the baseband's rate.
   *
   * @param model is given the levels of analogue calls
   */
  public ChannelMeter(
      SampleKind kind,
      @Nullable Consumer<Double> meter,
      @Nullable SampleSink spectra,
      @Nullable LiveModel model) {
    iq = kind == SampleKind.IQ;
    this.meter = meter;
    this.spectra = spectra;
    this.model = model;
  }

  @Override
  public void push(float[] values, int offset, int count) {
    for (int at = offset; at < offset + count; ) {
      re[filled] = values[at++];
      im[filled] = iq ? values[at++] : 0;
      if (++filled == SAMPLES) {
        filled = 0;
        blocks++;
        measure();
      }
    }
  }

  private void measure() {
    LiveModel analog = iq && model != null && model.hasAnalogCall() ? model : null;
    if (meter != null || analog != null) {
      Optional<SignalLevel> level = levels.measure(re, im, SAMPLES);
      if (analog != null && level.isPresent()) {
        analog.analogLevel(blocks / 10.0, level.get());
      }
      if (meter != null) {
        meter.accept(decibels(levels.meanPower()));
      }
    }
    if (spectra != null) {
      for (int n = 0; n < SAMPLES; n++) {
        pairs[2 * n] = re[n];
        pairs[2 * n + 1] = im[n];
      }
      spectrum = spectrum == null ? new PowerSpectrum(BINS) : spectrum;
      spectrum.measure(pairs, 0, SAMPLES, BINS / 2, bins);
      for (int i = 0; i < BINS; i++) {
        bins[i] = (float) decibels(bins[i]);
      }
      spectra.push(bins, 0, BINS);
    }
  }

  private static double decibels(double power) {
    return 10 * Math.log10(Math.max(FLOOR, power));
  }
}
