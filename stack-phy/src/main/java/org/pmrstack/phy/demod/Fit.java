package org.pmrstack.phy.demod;

/**
 * Where a signal's symbols lie in the discriminator's output, in time and in level.
 *
 * @param anchor the symbol at which the estimates hold
 * @param tick the centre of that symbol
 * @param period ticks from one symbol to the next
 * @param gain the output for the symbol +1, less the offset; negative for an inverted signal
 * @param offset the output for an unmodulated carrier
 */
record Fit(long anchor, KalmanState tick, double period, KalmanState gain, KalmanState offset) {
  /** How fast each wanders: variance for each symbol time, in symbols or in unit levels. */
  private static final double TIMING_WANDER = 2e-6;

  private static final double GAIN_WANDER = 1e-7;
  private static final double OFFSET_WANDER = 2e-5;

  /** The symbols over which the clock's rate is averaged. */
  private static final double CLOCK_MEMORY = 2000;

  double centreOf(long symbol) {
    return tick.value() + (symbol - anchor) * period;
  }

  /** What to expect at another symbol. */
  Fit at(long symbol) {
    long elapsed = Math.abs(symbol - anchor);
    double unit = gain.value() * gain.value();
    return new Fit(
        symbol,
        tick.moved((symbol - anchor) * period, TIMING_WANDER * elapsed * period * period),
        period,
        gain.moved(0, GAIN_WANDER * elapsed * unit),
        offset.moved(0, OFFSET_WANDER * elapsed * unit));
  }

  Fit inverse() {
    return withGain(-gain.value());
  }

  Fit withGain(double value) {
    return new Fit(anchor, tick, period, new KalmanState(value, gain.variance()), offset);
  }

  /**
   * This fit with a measurement taken into account that was made with {@code used}. One step is
   * limited to what decisions can tell, which also keeps every read within its buffer.
   */
  Fit corrected(Fit used, Errors errors) {
    double unit = used.gain.value();
    return new Fit(
        anchor,
        tick.and(measured(used.tick, errors.lateSymbols(), period, 0.25)),
        period,
        gain.and(measured(used.gain, errors.excessGain(), unit, 0.25)),
        offset.and(measured(used.offset, errors.excessLevel(), unit, 1)));
  }

  /** This fit, with its clock rate nudged by the drift since an earlier one. */
  Fit clockedFrom(Fit earlier, double nominalPeriod) {
    long elapsed = anchor - earlier.anchor;
    double drift = tick.value() - earlier.centreOf(anchor);
    double nudged = period + Long.signum(elapsed) * drift / (CLOCK_MEMORY + Math.abs(elapsed));
    double limited = Math.max(0.998 * nominalPeriod, Math.min(1.002 * nominalPeriod, nudged));
    return new Fit(anchor, tick, limited, gain, offset);
  }

  /** Whether reading again with the other fit could change a decision. */
  boolean differsFrom(Fit other) {
    double unit = Math.abs(gain.value());
    return Math.abs(tick.value() - other.tick.value()) > 0.04 * period
        || Math.abs(gain.value() - other.gain.value()) > 0.025 * unit
        || Math.abs(offset.value() - other.offset.value()) > 0.08 * unit;
  }

  private static KalmanState measured(
      KalmanState used, KalmanState error, double scale, double limit) {
    double limited = Math.max(-limit, Math.min(limit, error.value()));
    return new KalmanState(used.value() + limited * scale, error.variance() * scale * scale);
  }

  /** How a span differed from the fit with which it was read. */
  record Errors(KalmanState lateSymbols, KalmanState excessGain, KalmanState excessLevel) {}
}
