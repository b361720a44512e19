package org.pmrstack.phy.clean;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pmrstack.phy.dsp.Kernel;

/**
 * Learns, by least squares, the filter that brings a signal closest to the symbols that were read
 * from it. Its taps lie half a symbol apart. Far from the centre they only shape the bass, so there
 * they are drawn as straight lines between a few knots.
 */
public final class EqualiserTraining {
  /** Keeps taps of which the signal says little at zero, the wide ones most: squared levels. */
  private static final double RIDGE = 1.2e-3;

  /** A frame is too short to show the deepest bass, so the gain at 0 Hz is held where it is. */
  private static final double DC_RIDGE = 0.01;

  private final double samplesPerTap;

  /** In half symbols, in order. The outermost two are only the ends of lines. */
  private final int[] knots;

  /** The inner knots' weights. */
  private final int unknowns;

  private final double[][] products;
  private final double[] byError;
  private final double[] row;
  private double[] ramps = {};
  private double errorSquares;
  private int symbols;

  /**
   * The outcome.
   *
   * @param taps for {@link Equaliser#followedBy}
   * @param errorShare of the squared error that will be left
   * @param errorRms that will be left, in levels
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Correction(double[] taps, double errorShare, double errorRms) {}

  /** Starts with no symbols, for a signal that has so many samples a symbol at 24 kHz. */
  public EqualiserTraining(int samplesPerSymbol) {
    samplesPerTap = samplesPerSymbol / 2.0;
    int[] side =
        IntStream.iterate(
                0, knot -> knot * samplesPerTap < Equaliser.REACH, knot -> knot + 1 + knot * 2 / 9)
            .toArray();
    knots =
        IntStream.concat(Arrays.stream(side).map(k -> -k), Arrays.stream(side))
            .distinct()
            .sorted()
            .toArray();
    unknowns = knots.length - 2;
    products = new double[unknowns][unknowns];
    byError = new double[unknowns];
    row = new double[unknowns];
  }

  /** The half symbols that are needed before the first symbol and after the last. */
  public int reach() {
    return knots[knots.length - 1];
  }

  public int symbols() {
    return symbols;
  }

  /**
   * Adds a run of symbols.
   *
   * @param halves the matched filter's output in levels, every half symbol from {@link #reach}
   *     before the first symbol
   */
  public void add(float[] halves, float[] levels) {
    // Any line's sum follows from the second running sum at the knots alone.
    int count = 2 * (levels.length + reach()) - 1;
    ramps = ramps.length > count ? ramps : new double[2 * count];
    double sum = 0;
    for (int n = 0; n < count; n++) {
      sum += halves[n];
      ramps[n + 1] = ramps[n] + sum;
    }
    double[] rowSums = new double[unknowns];
    double errorSum = 0;
    for (int k = 0; k < levels.length; k++) {
      int centre = reach() + 2 * k;
      double before = slope(centre, 0);
      for (int i = 0; i < unknowns; i++) {
        double after = slope(centre, i + 1);
        row[i] = after - before;
        before = after;
      }
      double error = levels[k] - halves[centre];
      accumulate(row, error, 1);
      for (int i = 0; i < unknowns; i++) {
        rowSums[i] += row[i];
      }
      errorSum += error;
    }
    // Each run's own offset is the demodulator's to follow, and no business of the filter's.
    accumulate(rowSums, errorSum, -1.0 / levels.length);
    symbols += levels.length;
  }

  /** The best filter for the symbols so far. */
  public Correction solve() {
    double[][] matrix = new double[unknowns][];
    for (int i = 0; i < unknowns; i++) {
      matrix[i] = products[i].clone();
      matrix[i][i] += RIDGE * symbols * Math.pow(area(i), 3);
      for (int j = 0; j <= i; j++) {
        matrix[i][j] += DC_RIDGE * symbols * area(i) * area(j);
      }
    }
    double[] weights = NormalEquations.solve(matrix, byError);
    double left = errorSquares;
    for (int i = 0; i < unknowns; i++) {
      left -= weights[i] * byError[i];
    }
    // Akaike's final prediction error: the filter has also learnt these symbols' noise.
    double share = left / errorSquares * (symbols + unknowns) / (symbols - unknowns);
    return new Correction(taps(weights), share, Math.sqrt(share * errorSquares / symbols));
  }

  /** The sum of the taps that a knot's weight of 1 gives. */
  private double area(int unknown) {
    return (knots[unknown + 2] - knots[unknown]) / 2.0;
  }

  private double slope(int centre, int knot) {
    return (ramps[centre + knots[knot + 1]] - ramps[centre + knots[knot]])
        / (knots[knot + 1] - knots[knot]);
  }

  private void accumulate(double[] values, double error, double weight) {
    for (int i = 0; i < unknowns; i++) {
      double[] sums = products[i];
      double value = weight * values[i];
      for (int j = 0; j <= i; j++) {
        sums[j] += value * values[j];
      }
      byError[i] += value * error;
    }
    errorSquares += weight * error * error;
  }

  /** The taps at the audio's own rate. Above the symbol rate they change nothing. */
  private double[] taps(double[] weights) {
    double[] taps = new double[2 * Equaliser.REACH + 1];
    taps[Equaliser.REACH] = 1;
    int reach = (int) (4 * samplesPerTap);
    Kernel lowPass = Kernel.lowPass(0.5 / samplesPerTap, reach);
    for (int knot = 0; knot < knots.length - 1; knot++) {
      double from = knot == 0 ? 0 : weights[knot - 1];
      double to = knot == knots.length - 2 ? 0 : weights[knot];
      for (int ahead = knots[knot]; ahead < knots[knot + 1]; ahead++) {
        double weight =
            from + (to - from) * (ahead - knots[knot]) / (knots[knot + 1] - knots[knot]);
        double place = Equaliser.REACH - ahead * samplesPerTap;
        int last = (int) Math.min(taps.length - 1, place + reach);
        for (int i = (int) Math.max(0, place - reach); i <= last; i++) {
          taps[i] += weight * lowPass.at(i - place) / samplesPerTap;
        }
      }
    }
    return taps;
  }
}
