package org.pmrstack.l3.dmr;

import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.csbk.Xpt;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.ShortLc;

/**
 * Knows a Hytera XPT site by the messages that only XPT has. Its voice link control has the opcodes
 * of Hytera's other systems, with shorter addresses.
 */
final class XptSigns {
  /** Longer than any call, during which a feed without the CACH gives no sign. */
  private static final double MEMORY_SECONDS = 300;

  private double lastSeconds = Double.NEGATIVE_INFINITY;

  void hear(Pdu pdu, double seconds) {
    if (pdu instanceof Xpt
        || pdu instanceof ShortLc.XptSite
        || pdu instanceof LinkControl.XptCallSetup) {
      lastSeconds = seconds;
    }
  }

  boolean isXpt(double seconds) {
    return seconds - lastSeconds < MEMORY_SECONDS;
  }
}
