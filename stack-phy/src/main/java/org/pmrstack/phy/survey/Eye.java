package org.pmrstack.phy.survey;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.SymbolMap;

/** A short stretch of filtered discriminator output, fitted to four levels with no sync word. */
public final class Eye {
  /** The samples in a symbol time. */
  public static final int SAMPLES_PER_SYMBOL = 10;

  /** Fewer than a DMR burst has. */
  static final int SYMBOLS = 110;

  /** The samples that {@link #fit} needs. */
  static final int SAMPLES = (SYMBOLS + 1) * SAMPLES_PER_SYMBOL;

  /** Noise fits the levels with an rms error of about 0.5, and never this well. */
  private static final double OPEN_ERROR_RMS = 0.34;

  /** Tones and two-level signals leave some level nearly unused. */
  private static final int MIN_SYMBOLS_A_LEVEL = SYMBOLS / 12;

  private final int symbolRateHz;
  private final float[] trace;
  private final double errorRms;

  private record SampleStatistics(int phase, double gain, double offset, double errorRms) {}

  private Eye(int symbolRateHz, float[] trace, double errorRms) {
    this.symbolRateHz = symbolRateHz;
    this.trace = trace;
    this.errorRms = errorRms;
  }

  /** The eye at the best timing; null if the signal does not use four levels at any. */
  static @Nullable Eye fit(float[] filtered, int from, int symbolRateHz) {
    SampleStatistics best = null;
    for (int phase = 0; phase < SAMPLES_PER_SYMBOL; phase++) {
      SampleStatistics levels = fitLevels(filtered, from, phase);
      best = levels != null && (best == null || levels.errorRms < best.errorRms) ? levels : best;
    }
    if (best == null) {
      return null;
    }
    float[] trace = new float[SYMBOLS * SAMPLES_PER_SYMBOL];
    for (int n = 0; n < trace.length; n++) {
      trace[n] = (float) ((filtered[from + best.phase + n] - best.offset) / best.gain);
    }
    return new Eye(symbolRateHz, trace, best.errorRms);
  }

  public int symbolRateHz() {
    return symbolRateHz;
  }

  /** The signal in levels. Sample 0 is at the centre of a symbol. */
  public float[] trace() {
    return trace.clone();
  }

  /** The symbols' rms distance from the nearest of the levels ±1 and ±3. */
  public double errorRms() {
    return errorRms;
  }

  /** Whether this is 4FSK beyond doubt. */
  public boolean isOpen() {
    return errorRms < OPEN_ERROR_RMS;
  }

  private static @Nullable SampleStatistics fitLevels(float[] filtered, int from, int phase) {
    float[] values = new float[SYMBOLS];
    for (int k = 0; k < SYMBOLS; k++) {
      values[k] = filtered[from + phase + k * SAMPLES_PER_SYMBOL];
    }
    Arrays.sort(values);
    double gain = (values[SYMBOLS - 1 - SYMBOLS / 10] - values[SYMBOLS / 10]) / 6.0;
    double offset = values[SYMBOLS / 10] + 3 * gain;
    int[] used = new int[4];
    double squares = 0;
    for (int round = 0; round < 3 && gain > 0; round++) {
      Arrays.fill(used, 0);
      squares = 0;
      double errorSum = 0;
      double byLevel = 0;
      for (float value : values) {
        double level = (value - offset) / gain;
        int dibit = SymbolMap.dibit((float) level);
        double error = level - SymbolMap.level(dibit);
        used[dibit]++;
        squares += error * error;
        errorSum += error;
        byLevel += error * SymbolMap.level(dibit);
      }
      offset += gain * errorSum / SYMBOLS;
      gain *= 1 + byLevel / (5 * SYMBOLS);
    }
    boolean fourLevels = gain > 0 && Arrays.stream(used).allMatch(n -> n >= MIN_SYMBOLS_A_LEVEL);
    return fourLevels
        ? new SampleStatistics(phase, gain, offset, Math.sqrt(squares / SYMBOLS))
        : null;
  }
}
