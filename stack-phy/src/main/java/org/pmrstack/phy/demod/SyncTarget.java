package org.pmrstack.phy.demod;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.Effort;
import org.pmrstack.phy.demod.SyncCorrelator.Line;
import org.pmrstack.phy.dsp.Parabola;

/** One sync word and its inverse: decides whether a likely place holds it, and takes the lock. */
final class SyncTarget {
  /**
   * A find this good needs no second opinion. Noise gives one every few seconds, which a trial of
   * its frames then rejects.
   */
  private static final double MIN_LOG2_ODDS_TO_LOCK = 15;

  /**
   * A weaker find is checked against the word's waveform. Below this, noise would give too many.
   */
  private static final double MIN_LOG2_ODDS_TO_EXAMINE = 9;

  /** Leaving out a word's worst symbols flatters noise too, so such a find must be better. */
  private static final double MIN_LOG2_ODDS_WITH_ERRORS = 24;

  /** Above this correlation the discriminator's own estimates are the better ones. */
  private static final double CLEAN_CORRELATION = 0.975;

  private final SyncWord word;
  private final Detectors detectors;
  private final SyncCorrelator correlator;
  private final float threshold;
  private final List<Consumer<SymbolLock>> upright = new ArrayList<>();
  private final List<Consumer<SymbolLock>> inverse = new ArrayList<>();
  private @Nullable CoherentSync coherentSync;

  /** The signs of the word's outer symbols, the last in bit 0, and which symbols those are. */
  final int signs;

  final int outer;

  SyncTarget(SyncWord word, Detectors detectors) {
    this.word = word;
    this.detectors = detectors;
    correlator = new SyncCorrelator(word);
    threshold = (float) correlator.squaredCorrelationFor(MIN_LOG2_ODDS_TO_EXAMINE);
    int negative = 0;
    int large = 0;
    for (int i = word.knownSymbols() - word.length(); i < word.knownSymbols(); i++) {
      negative = negative << 1 | (word.level(i) < 0 ? 1 : 0);
      large = large << 1 | (Math.abs(word.level(i)) > 2 ? 1 : 0);
    }
    signs = negative;
    outer = large;
  }

  /** Adds a listener if its word is this one or the inverse, and says whether it was. */
  boolean add(SyncWord sought, Detectors itsDetectors, Consumer<SymbolLock> finds) {
    if (itsDetectors != detectors) {
      return false;
    }
    return (word.equalsScaled(sought, 1) && upright.add(finds))
        || (word.equalsScaled(sought, -1) && inverse.add(finds));
  }

  /** Looks for the word with its last symbol at an index of a ring, which is at a tick. */
  void examine(float[] ring, int last, long tick) {
    float here = correlator.squaredCorrelation(ring, last);
    if (!(here >= threshold)) {
      return;
    }
    float before = correlator.squaredCorrelation(ring, last - 1);
    float after = correlator.squaredCorrelation(ring, last + 1);
    if (here < before || here <= after) {
      return;
    }
    Tuner tuner = detectors.tuner();
    double lastCentre = tick + Parabola.vertex(before, here, after) * tuner.ticksPerSample();
    double firstCentre = lastCentre - (word.length() - 1.0) * tuner.ticksPerSymbol();
    Line line = correlator.fit(ring, last, 0);
    Fit fit = acquire(line, firstCentre, ring, last);
    if (fit != null) {
      for (Consumer<SymbolLock> finds : upright) {
        finds.accept(new SampleLock(detectors, fit, line));
      }
      for (Consumer<SymbolLock> finds : inverse) {
        finds.accept(new SampleLock(detectors, fit.inverse(), line));
      }
    }
  }

  private @Nullable Fit acquire(Line line, double firstCentre, float[] ring, int last) {
    if (!detectors.isPlausible(line.gain(), line.offset())) {
      return null;
    }
    if (Math.abs(line.correlation()) > CLEAN_CORRELATION) {
      return fitOf(line, firstCentre);
    }
    Line mended = correlator.fit(ring, last, (word.knownSymbols() + 2) / 10);
    if (Math.abs(mended.correlation()) > CLEAN_CORRELATION
        && mended.evidenceBits() > MIN_LOG2_ODDS_WITH_ERRORS) {
      return fitOf(mended, firstCentre);
    }
    if (detectors.effort() != Effort.FAST) {
      if (coherentSync == null) {
        coherentSync = detectors.newCoherentSync(word);
      }
      Fit refined = coherentSync.refine(fitOf(line, firstCentre));
      if (refined != null) {
        return refined;
      }
    }
    if (line.evidenceBits() >= MIN_LOG2_ODDS_TO_LOCK) {
      return fitOf(line, firstCentre);
    }
    return mended.evidenceBits() >= MIN_LOG2_ODDS_WITH_ERRORS ? fitOf(mended, firstCentre) : null;
  }

  private Fit fitOf(Line line, double firstCentre) {
    double period = detectors.tuner().ticksPerSymbol();
    return new Fit(
        0,
        KalmanState.within(firstCentre, 0.15 * period),
        period,
        KalmanState.within(line.gain(), 0.12 * line.gain()),
        KalmanState.within(line.offset(), 0.4 * line.gain()));
  }
}
