package org.pmrstack.phy.demod;

import java.util.Arrays;

/** Fits a sync word to a discriminator's filtered output, whatever its level and offset. */
final class SyncCorrelator {
  private final SyncWord word;

  /** Samples back from the word's last symbol to each known one. */
  private final int[] lags;

  private final float[] centred;
  private final float energy;
  private final float[] values;
  private final boolean[] dropped;

  /** A straight line through the received values against the known levels. */
  record Line(double gain, double offset, double correlation, int symbols) {
    /** Log2 of the odds against noise lying so close to a line. */
    double evidenceBits() {
      double unexplained = Math.max(1e-4, 1 - correlation * correlation);
      return -(symbols - 2) / 2.0 * Math.log(unexplained) / Math.log(2);
    }
  }

  SyncCorrelator(SyncWord word) {
    this.word = word;
    int count = word.knownSymbols();
    lags = new int[count];
    centred = word.levels(0, count);
    values = new float[count];
    dropped = new boolean[count];
    float mean = 0;
    for (int i = 0; i < count; i++) {
      lags[i] = (word.length() - 1 - word.position(i)) * Tuner.SAMPLES_PER_SYMBOL;
      mean += centred[i] / count;
    }
    float squares = 0;
    for (int i = 0; i < count; i++) {
      centred[i] -= mean;
      squares += centred[i] * centred[i];
    }
    energy = squares;
  }

  /** The squared correlation that is worth so much evidence. */
  double squaredCorrelationFor(double evidenceBits) {
    return 1 - Math.pow(2, -2 * evidenceBits / (lags.length - 2));
  }

  /** The squared correlation with the word's last symbol at an index of a ring. */
  float squaredCorrelation(float[] ring, int last) {
    int mask = ring.length - 1;
    // Measuring from one of the values keeps a large offset from eating the precision.
    float origin = ring[last & mask];
    float sum = 0;
    float squares = 0;
    float product = 0;
    for (int i = 0; i < lags.length; i++) {
      float value = ring[(last - lags[i]) & mask] - origin;
      sum += value;
      squares += value * value;
      product += value * centred[i];
    }
    float spread = squares - sum * sum / lags.length;
    return spread > 0 ? product / spread * product / energy : 0;
  }

  /** The line through all the known symbols but the few that lie furthest from it. */
  Line fit(float[] ring, int last, int outliers) {
    for (int i = 0; i < lags.length; i++) {
      values[i] = ring[(last - lags[i]) & (ring.length - 1)];
    }
    Arrays.fill(dropped, false);
    Line line = leastSquares();
    for (int round = 0; round < outliers; round++) {
      int worst = 0;
      double worstError = -1;
      for (int i = 0; i < values.length; i++) {
        double error = Math.abs(values[i] - line.offset - line.gain * word.level(i));
        if (!dropped[i] && error > worstError) {
          worst = i;
          worstError = error;
        }
      }
      dropped[worst] = true;
      line = leastSquares();
    }
    return line;
  }

  private Line leastSquares() {
    int count = 0;
    double x = 0;
    double y = 0;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int i = 0; i < values.length; i++) {
      if (!dropped[i]) {
        double level = word.level(i);
        double value = values[i];
        count++;
        x += level;
        y += value;
        xx += level * level;
        xy += level * value;
        yy += value * value;
      }
    }
    double covariance = xy - x * y / count;
    double levelSpread = xx - x * x / count;
    double spreads = levelSpread * (yy - y * y / count);
    double gain = covariance / levelSpread;
    return new Line(
        gain, (y - gain * x) / count, spreads > 0 ? covariance / Math.sqrt(spreads) : 0, count);
  }
}
