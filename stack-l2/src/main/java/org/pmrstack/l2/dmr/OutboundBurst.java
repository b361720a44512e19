package org.pmrstack.l2.dmr;

import org.pmrstack.l2.AirFrame;
import org.pmrstack.phy.Bits;

/** A base station's burst, with the CACH that comes before it. */
public record OutboundBurst(Cach cach, Burst burst) implements AirFrame {
  @Override
  public Bits encode() {
    return Bits.concat(cach.encode(), burst.encode());
  }

  @Override
  public int symbols() {
    return Framing.SLOT_SYMBOLS;
  }
}
