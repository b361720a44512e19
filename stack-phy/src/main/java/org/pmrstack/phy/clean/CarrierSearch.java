package org.pmrstack.phy.clean;

import static org.pmrstack.phy.clean.CarrierCanceller.BLOCK;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.FloatFFT_1D;
import org.pmrstack.phy.dsp.Parabola;
import org.pmrstack.phy.dsp.Phase;

/** Looks for a spectral line that is steady, strong enough to matter, and not the signal's own. */
final class CarrierSearch {
  /** A line must have lasted 80 ms, which is longer than any system's preamble. */
  static final int BLOCKS = 32;

  private static final int SIZE = 1024;
  private static final float[] HANN = new float[SIZE];

  /** The weight of the newest spectrum in the mean. */
  private static final float NEWEST_SHARE = 0.35f;

  /** A line stands this far above the bins so far to either side of it. */
  private static final float MIN_RISE = 5;

  private static final int NEAREST_BIN = 3;
  private static final int FURTHEST_BIN = 14;

  /** A carrier with less than this share of the rest's power does no harm. */
  static final double MIN_SHARE = 0.01;

  /** Each quarter of the time must have the whole's amplitude and phase to within this. */
  private static final double MAX_QUARTER_ERROR = 0.6;

  /** The trial frequencies on either side of the bin's, over a bin's width. */
  private static final int FINE_STEPS = 24;

  static {
    for (int i = 0; i < SIZE; i++) {
      HANN[i] = (1 - Phase.cosTurns((i + 0.5) / SIZE)) / SIZE;
    }
  }

  private final FloatFFT_1D fft = new FloatFFT_1D(SIZE);
  private final float[] segment = new float[2 * SIZE];
  private final float[] spectrum = new float[SIZE];
  private final float[] meanRe = new float[BLOCKS];
  private final float[] meanIm = new float[BLOCKS];
  private final float[] restRe = new float[BLOCK];
  private final float[] restIm = new float[BLOCK];
  private final Envelope envelope = new Envelope();
  private double sumRe;
  private double sumIm;

  /**
   * A carrier in the blocks that were searched.
   *
   * @param firstPhase at the centre of the first block, in radians
   * @param phaseStep from block to block
   */
  record Line(double amplitude, double firstPhase, double phaseStep, double restPower) {
    double turnsPerSample() {
      return phaseStep / (2 * Math.PI * BLOCK);
    }
  }

  /** The frequency, in turns a sample, of the sharpest line before an index; NaN if none. */
  double peak(float[] re, float[] im, int to) {
    for (int i = 0; i < SIZE; i++) {
      segment[2 * i] = re[to - SIZE + i] * HANN[i];
      segment[2 * i + 1] = im[to - SIZE + i] * HANN[i];
    }
    fft.complexForward(segment);
    float total = 0;
    for (int bin = 0; bin < SIZE; bin++) {
      float power =
          segment[2 * bin] * segment[2 * bin] + segment[2 * bin + 1] * segment[2 * bin + 1];
      spectrum[bin] += NEWEST_SHARE * (power + 1e-30f - spectrum[bin]);
      total += spectrum[bin];
    }
    int best = -1;
    // The window spreads a line's power over one and a half bins.
    float highest = (float) (MIN_SHARE * total / 2);
    for (int bin = 0; bin < SIZE; bin++) {
      if (spectrum[bin] > highest && spectrum[bin] > MIN_RISE * levelAround(bin)) {
        highest = spectrum[bin];
        best = bin;
      }
    }
    return best < 0 ? Double.NaN : (double) (best < SIZE / 2 ? best : best - SIZE) / SIZE;
  }

  /** Forgets the spectra so far, as the samples have changed. */
  void restart() {
    Arrays.fill(spectrum, 0);
  }

  /** The foreign carrier within a bin of a frequency in the blocks before an index, if any. */
  @Nullable Line measure(float[] re, float[] im, int to, double turnsPerSample) {
    int from = to - BLOCKS * BLOCK;
    for (int block = 0; block < BLOCKS; block++) {
      mixDown(re, im, from, block, turnsPerSample);
    }
    double fineTurns = finePeak();
    sum(0, BLOCKS, fineTurns);
    double wholeRe = sumRe;
    double wholeIm = sumIm;
    double amplitude = Math.hypot(wholeRe, wholeIm);
    for (int first = 0; first < BLOCKS; first += BLOCKS / 4) {
      sum(first, first + BLOCKS / 4, fineTurns);
      if (!(Math.hypot(sumRe - wholeRe, sumIm - wholeIm) < MAX_QUARTER_ERROR * amplitude)) {
        return null;
      }
    }
    double phase = Math.atan2(wholeIm, wholeRe);
    double step = 2 * Math.PI * (turnsPerSample * BLOCK + fineTurns);
    return ifForeign(re, im, from, new Line(amplitude, phase, step, 0));
  }

  private @Nullable Line ifForeign(float[] re, float[] im, int from, Line line) {
    double steadied = 0;
    double restPower = 0;
    double step = line.turnsPerSample();
    double turns = line.firstPhase / (2 * Math.PI) - step * (BLOCK - 1) / 2;
    for (int at = from; at < from + BLOCKS * BLOCK; at += BLOCK) {
      for (int n = 0; n < BLOCK; n++, turns += step) {
        restRe[n] = (float) (re[at + n] - line.amplitude * Phase.cosTurns(turns));
        restIm[n] = (float) (im[at + n] - line.amplitude * Phase.sinTurns(turns));
      }
      envelope.measure(re, im, at);
      steadied += envelope.ripple;
      envelope.measure(restRe, restIm, 0);
      steadied -= envelope.ripple;
      restPower += envelope.power / BLOCKS;
    }
    return steadied > 0 && line.amplitude * line.amplitude > MIN_SHARE * restPower
        ? new Line(line.amplitude, line.firstPhase, line.phaseStep, restPower)
        : null;
  }

  private float levelAround(int bin) {
    float sum = 0;
    for (int away = NEAREST_BIN; away <= FURTHEST_BIN; away++) {
      sum += spectrum[(bin + away) & (SIZE - 1)] + spectrum[(bin - away) & (SIZE - 1)];
    }
    return sum / (2 * (FURTHEST_BIN - NEAREST_BIN + 1));
  }

  private void mixDown(float[] re, float[] im, int from, int block, double turnsPerSample) {
    float x = 0;
    float y = 0;
    double turns = (block * BLOCK - (BLOCK - 1) / 2.0) * turnsPerSample;
    for (int n = from + block * BLOCK; n < from + (block + 1) * BLOCK; n++) {
      float cos = Phase.cosTurns(turns);
      float sin = Phase.sinTurns(turns);
      x += re[n] * cos + im[n] * sin;
      y += im[n] * cos - re[n] * sin;
      turns += turnsPerSample;
    }
    meanRe[block] = x / BLOCK;
    meanIm[block] = y / BLOCK;
  }

  /** The turns a block by which the line lies off the frequency that it was mixed down by. */
  private double finePeak() {
    double step = (double) BLOCK / SIZE / FINE_STEPS;
    int best = 0;
    double highest = 0;
    for (int i = -FINE_STEPS; i <= FINE_STEPS; i++) {
      double size = size(i * step);
      best = size > highest ? i : best;
      highest = Math.max(highest, size);
    }
    return step
        * (best + Parabola.vertex(size((best - 1) * step), highest, size((best + 1) * step)));
  }

  private double size(double turnsPerBlock) {
    sum(0, BLOCKS, turnsPerBlock);
    return Math.sqrt(sumRe * sumRe + sumIm * sumIm);
  }

  private void sum(int first, int end, double turnsPerBlock) {
    sumRe = 0;
    sumIm = 0;
    for (int block = first; block < end; block++) {
      float cos = Phase.cosTurns(block * turnsPerBlock);
      float sin = Phase.sinTurns(block * turnsPerBlock);
      sumRe += (meanRe[block] * cos + meanIm[block] * sin) / (end - first);
      sumIm += (meanIm[block] * cos - meanRe[block] * sin) / (end - first);
    }
  }
}
