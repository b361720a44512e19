package org.pmrstack.phy.demod;

import org.pmrstack.phy.SoftBits;

/**
 * A detector's result for one span.
 *
 * @param fit the fit that it started from, corrected by what the span showed
 * @param errorRms the symbols' rms error, where the levels are ±1 and ±3
 */
record Detection(SoftBits bits, Fit fit, double errorRms, boolean modulated) {
  /** Silence and a bare carrier read as one symbol over and over, which many codes would accept. */
  static Detection unmodulated(Span span, Fit fit) {
    return new Detection(SoftBits.of(new float[2 * span.count()]), fit, 1, false);
  }
}
