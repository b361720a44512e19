package org.pmrstack.phy.clean;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;
import org.pmrstack.phy.dsp.Convolver;
import org.pmrstack.phy.dsp.Fir;
import org.pmrstack.phy.dsp.Kernel;
import org.pmrstack.phy.dsp.Phase;

/**
 * The spectrum of audio below 950 Hz, in bands. At a discriminator's output it is flat there, for
 * 4FSK and for noise alike, so its shape is that of the filters that came after.
 */
public final class BassSpectrum {
  private static final int DECIMATION = 8;
  private static final int SIZE = 1024;

  /** Aliases must stay below the deepest stop band that is worth restoring, 70 dB down. */
  private static final Fir LOW_PASS =
      Fir.sampled(((Kernel) t -> Kernel.sinc(t / DECIMATION)).windowed(52, 8), 103);

  /** The samples at 24 kHz that one measurement takes: a third of a second. */
  public static final int SEGMENT = SIZE * DECIMATION + LOW_PASS.length();

  static final double TOP_HZ = 950;

  private static final double BIN_HZ = (double) CarrierCanceller.RATE_HZ / DECIMATION / SIZE;

  /**
   * An idle DMR repeater sends the same 30 ms again and again, so its power lies in lines this far
   * apart. Only a cell that holds a whole line can be expected to be level with the others.
   */
  private static final double CELL_HZ = 100 / 3.0;

  /**
   * The bin at which each band starts, from 20 Hz up. Even a steep filter is nearly level in one.
   */
  private static final int[] EDGES = edges();

  private static final int[] CELL_OF_BAND =
      Arrays.stream(EDGES).map(BassSpectrum::cellOf).toArray();

  static final int BANDS = EDGES.length - 1;

  static final int CELLS = cell(BANDS - 1);

  /** The weight that the segments so far keep when one is added. */
  private static final double KEPT_SHARE = 0.85;

  /** A segment so much quieter than others is hiss behind a closed squelch, and not filtered. */
  private static final double MAX_LEVEL_RATIO = 40;

  private final Convolver convolver = new Convolver();
  private final FloatFFT_1D fft = new FloatFFT_1D(SIZE);
  private final float[] segment = new float[SIZE];
  private final double[] newest = new double[BANDS];
  private final double[] sums = new double[BANDS];
  private double segments;
  private double level;

  /** Adds the {@link #SEGMENT} samples before an index. Loud and quiet segments count alike. */
  public void add(float[] audio, int to) {
    convolver.apply(LOW_PASS, audio, to - SEGMENT, DECIMATION, segment, 0, SIZE);
    float mean = 0;
    for (float value : segment) {
      mean += value / SIZE;
    }
    for (int i = 0; i < SIZE; i++) {
      segment[i] = (segment[i] - mean) * (1 - Phase.cosTurns((i + 0.5) / SIZE));
    }
    fft.realForward(segment);
    double total = 0;
    for (int band = 0; band < BANDS; band++) {
      double power = 0;
      for (int i = 2 * EDGES[band]; i < 2 * EDGES[band + 1]; i++) {
        power += (double) segment[i] * segment[i];
      }
      newest[band] = power / bins(band);
      total += power;
    }
    // Below this, the segment is silence or a steady level, and its spectrum is rounding errors.
    boolean audible = total > 1e-30 + 1e-4 * mean * mean;
    if (audible && total > MAX_LEVEL_RATIO * level) {
      clear();
    }
    level = Math.max(total, KEPT_SHARE * level);
    if (audible && total > level / MAX_LEVEL_RATIO) {
      for (int band = 0; band < BANDS; band++) {
        sums[band] = KEPT_SHARE * sums[band] + newest[band] / total;
      }
      segments = KEPT_SHARE * segments + 1;
    }
  }

  public void clear() {
    Arrays.fill(sums, 0);
    segments = 0;
  }

  /** How many segments the spectrum is worth. */
  double segments() {
    return segments;
  }

  /** The power in each bin of a band, on an arbitrary scale. */
  double power(int band) {
    return sums[band] + 1e-30;
  }

  static int bins(int band) {
    return EDGES[band + 1] - EDGES[band];
  }

  static double centreHz(int band) {
    return (EDGES[band] + EDGES[band + 1] - 1) * BIN_HZ / 2;
  }

  /** The cell that a band lies in. */
  static int cell(int band) {
    return CELL_OF_BAND[band];
  }

  private static int cellOf(int bin) {
    return (int) Math.round(bin * BIN_HZ / CELL_HZ);
  }

  private static int[] edges() {
    int[] edges = new int[SIZE];
    int count = 0;
    for (int bin = 7; count == 0 || edges[count - 1] * BIN_HZ < TOP_HZ; bin++) {
      boolean full = count == 0 || bin > edges[count - 1] * 1.15;
      if (full || cellOf(bin) != cellOf(bin - 1)) {
        edges[count++] = bin;
      }
    }
    return Arrays.copyOf(edges, count);
  }
}
