package org.pmrstack.phy.demod;

/**
 * The part of the IQ that a channel filter lets through. It means nothing for audio.
 *
 * @param cutoffHz on either side of the centre
 */
record FilterBand(double centreHz, double cutoffHz) {
  /** About the narrowest filter that leaves a 4FSK signal's eye open. */
  static FilterBand around(double centreHz, int symbolRateHz, double unitDeviationHz) {
    // Carson's rule for the outer symbols; beyond an index of 1/3 the overshoots count too.
    double overshootHz = 2 * Math.max(0, unitDeviationHz - symbolRateHz / 6.0);
    return new FilterBand(centreHz, 3 * unitDeviationHz + overshootHz + 0.55 * symbolRateHz);
  }
}
