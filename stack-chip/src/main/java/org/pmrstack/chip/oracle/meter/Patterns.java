package org.pmrstack.chip.oracle.meter;

import org.pmrstack.l2.fec.Lfsr;
import org.pmrstack.phy.Bits;

/** The bits of the unframed test signals. */
public final class Patterns {
  public static final int PN9_PERIOD = 511;
  public static final int INVERTED_EVERY = 100;

  private Patterns() {}

  /** The first bits of the deviation tone, or else of PN9 with none inverted. */
  public static Bits first(boolean tone, int length) {
    return tone
        ? Bits.fromHex("5F".repeat(length / 8 + 1)).slice(0, length)
        : Lfsr.PN9.sequence(0x1FF, length);
  }
}
