package org.pmrstack.phy.demod;

/**
 * Tells where the channel is empty, so that nothing need be searched or detected there. It learns
 * the noise from stretches in which the search finds nothing, and opens for anything else: signals
 * several dB too weak to decode, and any noise that it does not know.
 */
final class Squelch {
  /** 25 ms, about a DMR burst. Over less, noise varies too much to be told from a weak signal. */
  static final int MIN_TICKS = 600;

  /** The searches, of 10 ms each, over which a level must be steady before it is trusted. */
  private static final int STEADY_SEARCHES = 80;

  /** A level is learnt anew every 15 s, in case it was that of a signal at the very threshold. */
  private static final int TRUSTED_SEARCHES = 1500;

  /** The searches overlap, so one outlier can last this long. */
  private static final int MAX_OUTLIERS = 5;

  private final NoiseMeter meter;

  /** Zero while none is trusted. */
  private double level;

  private int trustLeft;
  private double candidate;
  private int steady;
  private int outliers;
  private long learntTo;

  Squelch(NoiseMeter meter) {
    this.meter = meter;
  }

  /** Whether there is nothing but noise from one tick to another, at least so many later. */
  boolean isEmpty(long fromTick, long toTick) {
    return isEmpty(meter.measure(fromTick, toTick));
  }

  /** Whether these ticks are empty, or may be noise of a level that is not yet known. */
  boolean isLikeNoise(long fromTick, long toTick) {
    return !Double.isNaN(meter.measure(fromTick, toTick));
  }

  /** Whether a stretch that is about to be searched is empty. The noise is learnt from it. */
  boolean isEmptyForSearch(long fromTick, long toTick) {
    double figure = meter.measure(fromTick, toTick);
    if (toTick > learntTo) {
      learntTo = toTick;
      learn(figure);
    }
    return isEmpty(figure);
  }

  /** A weak frame has been read between these ticks, so what is like them is not noise. */
  void heard(long fromTick, long toTick) {
    if (steady > 0 && isNear(meter.measure(fromTick, toTick), candidate)) {
      steady = 0;
    }
  }

  private boolean isEmpty(double figure) {
    return figure == NoiseMeter.EMPTY || isNear(figure, level);
  }

  private void learn(double figure) {
    if (level > 0 && --trustLeft == 0) {
      level = 0;
      steady = 0;
    }
    if (isNear(figure, candidate)) {
      outliers = 0;
      steady = Math.min(steady + 1, TRUSTED_SEARCHES);
      candidate += (figure - candidate) / Math.min(steady + 1, STEADY_SEARCHES);
    } else if (++outliers > MAX_OUTLIERS) {
      candidate = figure;
      steady = 0;
    }
    // No carrier moves it this way: the gain has changed, and a weak one could now pass for noise.
    if (steady >= MAX_OUTLIERS
        && !isNear(candidate, level)
        && (candidate > level) != meter.risesWithCarrier()) {
      level = 0;
    }
    // A second level may be a weak carrier's, so it must last far longer to replace the first.
    boolean known = level == 0 || isNear(candidate, level);
    if (steady >= (known ? STEADY_SEARCHES : 5 * STEADY_SEARCHES)) {
      trustLeft = level == 0 ? TRUSTED_SEARCHES : trustLeft;
      level = candidate;
    }
  }

  private boolean isNear(double figure, double reference) {
    return figure < meter.maxRatio() * reference && reference < meter.maxRatio() * figure;
  }
}
