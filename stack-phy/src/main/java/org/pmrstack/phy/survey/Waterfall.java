package org.pmrstack.phy.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.dsp.PowerSpectrum;

/** Spectra over time. When there are too many, each two become one, so memory stays the same. */
public final class Waterfall implements SampleSink {
  private static final int BINS = 512;
  private static final int MAX_SPECTRA = 2048;

  private final SampleKind kind;
  private final double rateHz;
  private final PowerSpectrum analyser = new PowerSpectrum(BINS);
  private final float[] segment = new float[2 * BINS];
  private final float[] power = new float[BINS];
  private final List<float[]> spectra = new ArrayList<>();
  private float[] sum = new float[BINS];
  private int filled;
  private long summed;
  private long segmentsPerSpectrum = 1;

  public Waterfall(SampleKind kind, double rateHz) {
    this.kind = kind;
    this.rateHz = rateHz;
  }

  @Override
  public void push(float[] values, int offset, int count) {
    int step = 2 / kind.valuesPerSample();
    for (int i = offset; i < offset + count; i++) {
      segment[filled] = Math.abs(values[i]) < 1e12f ? values[i] : 0;
      filled += step;
      if (filled == segment.length) {
        filled = 0;
        addSegment();
      }
    }
  }

  /** The mean power of each bin from {@link #lowestHz} up, for each stretch of time. */
  public List<float[]> spectra() {
    int from = kind == SampleKind.IQ ? 0 : BINS / 2;
    return spectra.stream().map(bins -> Arrays.copyOfRange(bins, from, BINS)).toList();
  }

  public double lowestHz() {
    return kind == SampleKind.IQ ? -rateHz / 2 : 0;
  }

  public double highestHz() {
    return rateHz / 2;
  }

  /** The time that the spectra cover. */
  public double seconds() {
    return (double) spectra.size() * segmentsPerSpectrum * BINS / rateHz;
  }

  private void addSegment() {
    analyser.measure(segment, 0, BINS, BINS, power);
    for (int bin = 0; bin < BINS; bin++) {
      sum[bin] += power[bin] / (float) segmentsPerSpectrum;
    }
    if (++summed == segmentsPerSpectrum) {
      spectra.add(sum);
      sum = new float[BINS];
      summed = 0;
      if (spectra.size() == MAX_SPECTRA) {
        halve();
      }
    }
  }

  private void halve() {
    for (int i = 0; i < MAX_SPECTRA / 2; i++) {
      float[] first = spectra.get(2 * i);
      float[] second = spectra.get(2 * i + 1);
      for (int bin = 0; bin < BINS; bin++) {
        first[bin] = (first[bin] + second[bin]) / 2;
      }
      spectra.set(i, first);
    }
    spectra.subList(MAX_SPECTRA / 2, MAX_SPECTRA).clear();
    segmentsPerSpectrum *= 2;
  }
}
