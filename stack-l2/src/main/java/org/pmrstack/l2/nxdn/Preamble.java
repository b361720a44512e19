package org.pmrstack.l2.nxdn;

import org.pmrstack.l2.AirFrame;
import org.pmrstack.phy.Bits;

/** The symbols before the first frame of a transmission, in NXDN and the ARIB systems. */
public record Preamble() implements AirFrame {
  @Override
  public Bits encode() {
    return Framing.PREAMBLE;
  }
}
