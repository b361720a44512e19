package org.pmrstack.phy.demod;

import org.pmrstack.phy.SoftBits;

/**
 * A detector's result for one span.
 *
 * @param fit the fit that it started from, corrected by what the span showed
 * @param errorRms the symbols' rms error, where the levels are ±1 and ±3
 */
record Detection(SoftBits bits, Fit fit, double errorRms) {}
