package org.pmrstack.chip.oracle.meter;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.SymbolMap;

/**
 * The clock and the levels that best explain one frame's symbols.
 *
 * @param start the time of the first symbol's centre
 * @param period from one symbol to the next, nominally 1
 * @param gain the value of the symbol +1, less the offset
 */
public record FrameFit(double start, double period, double gain, double offset) {
  private static final int PASSES = 5;
  private static final double MAX_CLOCK_ERROR = 0.02;

  /** A first guess. Every frame has some outer symbols of either sign. */
  public static FrameFit guess(Levels levels, double start, int symbols) {
    if (levels.isHard()) {
      return new FrameFit(start, 1, 1, 0);
    }
    double[] sorted =
        IntStream.range(0, symbols).mapToDouble(i -> levels.at(start + i)).sorted().toArray();
    double low = sorted[symbols / 16];
    double high = sorted[symbols - 1 - symbols / 16];
    return new FrameFit(start, 1, Math.max(1e-12, (high - low) / 6), (high + low) / 2);
  }

  public FrameFit startingAt(double time) {
    return new FrameFit(time, period, gain, offset);
  }

  /** The time of a symbol's centre. */
  public double time(double symbol) {
    return start + symbol * period;
  }

  /** A symbol's value on the scale of the levels 1 and 3. */
  double level(Levels levels, double symbol) {
    return (levels.at(time(symbol)) - offset) / gain;
  }

  /**
   * Improves this fit by Gauss-Newton steps.
   *
   * @param known the levels that were sent; null to take the nearest
   */
  public FrameFit refine(Levels levels, int symbols, float @Nullable [] known) {
    FrameFit fit = this;
    for (int pass = 0; pass < PASSES && !levels.isHard(); pass++) {
      fit = fit.step(levels, symbols, known);
    }
    return fit;
  }

  private FrameFit step(Levels levels, int symbols, float @Nullable [] known) {
    double middle = (symbols - 1) / 2.0;
    Regression amplitude = new Regression();
    Regression lateness = new Regression();
    for (int i = 0; i < symbols; i++) {
      double value = level(levels, i);
      double sent = known != null ? known[i] : SymbolMap.level(SymbolMap.dibit((float) value));
      double error = Math.max(-1, Math.min(1, value - sent));
      double slope = (level(levels, i + 0.1) - level(levels, i - 0.1)) / 0.2;
      amplitude.add(sent, error, 1);
      if (slope != 0) {
        lateness.add(i - middle, -error / slope, slope * slope);
      }
    }
    double newPeriod =
        Math.max(1 - MAX_CLOCK_ERROR, Math.min(1 + MAX_CLOCK_ERROR, period + lateness.slope()));
    double centre = time(middle) + Math.max(-0.3, Math.min(0.3, lateness.at(0)));
    return new FrameFit(
        centre - middle * newPeriod,
        newPeriod,
        gain * Math.max(0.5, 1 + amplitude.slope()),
        offset + gain * amplitude.at(0));
  }
}
