package org.pmrstack.l2.dmr;

import org.pmrstack.l2.AirFrame;
import org.pmrstack.phy.Bits;

/** A reverse channel command as a burst of its own, sent in the middle of a timeslot. */
public record ReverseBurst(int colourCode, ReverseChannel command) implements AirFrame {
  /** The symbols from where a whole burst would start to where this one does. */
  public static final int OFFSET_SYMBOLS = (Burst.BITS - ReverseChannel.BURST_BITS) / 4;

  @Override
  public Bits encode() {
    return command.toStandaloneBurst(colourCode);
  }
}
