package org.pmrstack.phy.demod;

import java.util.Arrays;
import org.pmrstack.phy.SymbolMap;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.dsp.Interpolator;
import org.pmrstack.phy.dsp.Kernel;
import org.pmrstack.phy.dsp.PulseShape;

/** The cheap detector: discriminator, matched filter and slicer, corrected by its own decisions. */
final class DiscriminatorDetector {
  private static final int FILTER_SYMBOLS = 5;

  /** The symbols on either side of a span that reading it needs, one of them for retiming. */
  static final int REACH_SYMBOLS = FILTER_SYMBOLS + Tuner.REACH_SYMBOLS + 2;

  private static final int MAX_PASSES = 3;

  /** A shorter span may truly hold one symbol throughout. */
  private static final int MIN_FLAT_SYMBOLS = 40;

  /** Noise before and after a burst, and clicks, are cut to so many unit levels. */
  private static final float CLIP_LEVEL = 7;

  /** The symbols on either side over which a wandering DC level is averaged. */
  private static final int WANDER_SYMBOLS = 14;

  /** The raised cosine's slope one and two symbols before its centre. */
  private static final float SLOPE_1 = 0.963f;

  private static final float SLOPE_2 = -0.429f;

  private final Tuner tuner;
  private final int symbolRateHz;
  private final Interpolator matchedFilter;
  private final float[] decided = new float[Span.MAX_SYMBOLS];
  private final float[] errorSums = new float[Span.MAX_SYMBOLS + 2 * WANDER_SYMBOLS + 1];

  DiscriminatorDetector(Tuner tuner, Waveform waveform) {
    this.tuner = tuner;
    symbolRateHz = waveform.symbolRateHz();
    int reach = FILTER_SYMBOLS * Tuner.SAMPLES_PER_SYMBOL;
    PulseShape shape = PulseShape.of(waveform);
    Kernel kernel = t -> shape.receive(t / Tuner.SAMPLES_PER_SYMBOL);
    matchedFilter = new Interpolator(kernel.windowed(reach, 1.5), reach, 16);
  }

  Detection detect(Span span, Fit expected) {
    int step = tuner.ticksPerSample();
    int margin = (FILTER_SYMBOLS + 1) * tuner.ticksPerSymbol();
    long firstTick = (long) Math.floor(expected.centreOf(span.first())) - margin;
    int count = (int) (expected.centreOf(span.end() - 1) + margin - firstTick) / step + 3;
    double unit = Math.abs(expected.gain().value());
    tuner.discriminate(
        FilterBand.around(expected.offset().value(), symbolRateHz, unit), firstTick, count);
    clip(count, (float) expected.offset().value(), (float) (CLIP_LEVEL * unit));

    float[] levels = new float[span.count()];
    Fit fit = expected;
    Fit used;
    int passes = 0;
    do {
      used = fit;
      sample(levels, (used.centreOf(span.first()) - firstTick) / step, used.period() / step, used);
      fit = expected.corrected(used, measure(levels));
    } while (++passes < MAX_PASSES && fit.differsFrom(used));

    if (isFlat(levels)) {
      return Detection.unmodulated(span, expected);
    }
    double variance = removeWander(levels);
    return new Detection(
        SymbolMap.softBits(levels, trueVariance(variance)), fit, Math.sqrt(variance), true);
  }

  /** The matched filter's output in levels, every half symbol from a time in symbols. */
  float[] halves(Fit fit, double firstSymbol, int count) {
    int step = tuner.ticksPerSample();
    int margin = (FILTER_SYMBOLS + 1) * tuner.ticksPerSymbol();
    double first = fit.centreOf(0) + firstSymbol * fit.period();
    long firstTick = (long) Math.floor(first) - margin;
    int samples = (int) (count * fit.period() / 2 + 2 * margin) / step + 3;
    double unit = fit.gain().value();
    tuner.discriminate(
        FilterBand.around(fit.offset().value(), symbolRateHz, Math.abs(unit)), firstTick, samples);
    float[] levels = new float[count];
    matchedFilter.sample(
        tuner.frequency, (first - firstTick) / step, fit.period() / step, 2, levels, count);
    for (int n = 0; n < count; n++) {
      levels[n] = (float) ((levels[n] - fit.offset().value()) / unit);
    }
    return levels;
  }

  private void clip(int count, float centre, float limit) {
    float[] values = tuner.frequency;
    float low = centre - limit;
    float high = centre + limit;
    for (int n = 0; n < count; n++) {
      // Half the difference of two distances limits a value with no branch, so the loop vectorises.
      values[n] = centre + (Math.abs(values[n] - low) - Math.abs(values[n] - high)) * 0.5f;
    }
  }

  private void sample(float[] levels, double first, double period, Fit fit) {
    float offset = (float) fit.offset().value();
    float scale = (float) (1 / fit.gain().value());
    matchedFilter.sample(tuner.frequency, first, period, 1, levels, levels.length);
    for (int k = 0; k < levels.length; k++) {
      levels[k] = (levels[k] - offset) * scale;
      decided[k] = nearestLevel(levels[k]);
    }
  }

  /** Least squares: the errors against the decisions, their slope in time, and a constant. */
  private Fit.Errors measure(float[] levels) {
    int count = Math.max(1, levels.length - 4);
    float sum = 0;
    float squares = 0;
    float levelSum = 0;
    float levelSquares = 0;
    float byLevel = 0;
    float slopeSquares = 0;
    float bySlope = 0;
    for (int k = 2; k < levels.length - 2; k++) {
      float error = levels[k] - decided[k];
      float slope =
          SLOPE_1 * (decided[k + 1] - decided[k - 1]) + SLOPE_2 * (decided[k + 2] - decided[k - 2]);
      sum += error;
      squares += error * error;
      levelSum += decided[k];
      levelSquares += decided[k] * decided[k];
      byLevel += error * decided[k];
      slopeSquares += slope * slope;
      bySlope += error * slope;
    }
    double spread = levelSquares - levelSum * levelSum / count + 1;
    double gain = (byLevel - sum * levelSum / count) / spread;
    double variance = trueVariance(squares / count);
    return new Fit.Errors(
        new KalmanState(-bySlope / (slopeSquares + 1), variance / (slopeSquares + 1)),
        new KalmanState(gain, variance / spread),
        new KalmanState((sum - gain * levelSum) / count, variance / count));
  }

  /** Takes the local mean error out of each level, and returns the mean square error left. */
  private double removeWander(float[] levels) {
    // The sums run on, unchanged, for a window's reach beyond either end.
    float sum = 0;
    for (int k = 0; k < levels.length; k++) {
      float error = levels[k] - decided[k];
      sum += Math.abs(error) < 1 ? error : 0;
      errorSums[WANDER_SYMBOLS + k + 1] = sum;
    }
    Arrays.fill(
        errorSums, WANDER_SYMBOLS + levels.length, 2 * WANDER_SYMBOLS + levels.length + 1, sum);
    float squares = 0;
    for (int k = 0; k < levels.length; k++) {
      // A symbol's own error is left out: it would only confirm the decision.
      float own = errorSums[WANDER_SYMBOLS + k + 1] - errorSums[WANDER_SYMBOLS + k];
      float others = errorSums[k + 2 * WANDER_SYMBOLS + 1] - errorSums[k] - own;
      levels[k] -= others * (1f / (2 * WANDER_SYMBOLS + 4));
      // The distance to the nearest of the levels 1 and 3.
      float error = Math.abs(Math.abs(levels[k]) - 2) - 1;
      squares += error * error;
    }
    return squares / levels.length;
  }

  /** Whether all but the ends, which the neighbours reach into, stay near one value. */
  private static boolean isFlat(float[] levels) {
    float middle = levels[levels.length / 2];
    for (int k = FILTER_SYMBOLS; k < levels.length - FILTER_SYMBOLS; k++) {
      if (Math.abs(levels[k] - middle) > 0.8f) {
        return false;
      }
    }
    return levels.length >= MIN_FLAT_SYMBOLS;
  }

  /** Wrong decisions hide part of the noise; the floor allows for its long tails. */
  private static double trueVariance(double measured) {
    return 0.1 + measured * (1 + 2.5 * measured);
  }

  private static float nearestLevel(float level) {
    return Math.copySign(2 + Math.copySign(1, Math.abs(level) - 2), level);
  }
}
