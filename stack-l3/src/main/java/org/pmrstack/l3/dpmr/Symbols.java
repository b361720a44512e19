package org.pmrstack.l3.dpmr;

import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.phy.Waveform;

/** The lengths of dPMR's parts, in symbols. */
final class Symbols {
  static final int PREAMBLE = 36;
  static final int SHORT_SYNC = 12;

  /** A payload frame, or a header with its preamble. */
  static final int FRAME = PayloadFrame.BITS / 2;

  /** A header without its preamble. */
  static final int HEADER = FRAME - PREAMBLE;

  private Symbols() {}

  /** The symbols from one time to another. */
  static double between(double fromSeconds, double toSeconds) {
    return (toSeconds - fromSeconds) * Waveform.DPMR.symbolRateHz();
  }
}
