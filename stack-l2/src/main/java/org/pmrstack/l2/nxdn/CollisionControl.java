package org.pmrstack.l2.nxdn;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.phy.Bits;

/**
 * The E field of an outbound control frame, which steers random access (TS 1-A clause 5.6.1).
 *
 * @param idle whether radios may start to send
 * @param mayContinue whether a radio that is sending may go on
 * @param received whether an inbound CAC was decoded
 * @param echo that CAC's 16-bit CRC
 */
public record CollisionControl(boolean idle, boolean mayContinue, boolean received, int echo) {
  /** The inbound channel is free, and nothing was heard on it. */
  public static final CollisionControl IDLE = new CollisionControl(true, false, false, 0);

  /** Checks the range. */
  public CollisionControl {
    checkArgument(echo >> 16 == 0, "the echo must be 0 to 65535, not %s", echo);
  }

  /** Reads 24 descrambled bits. The field has no FEC. */
  public static CollisionControl decode(Bits bits) {
    return new CollisionControl(
        bits.bit(0) == 1, bits.bit(2) == 1, bits.bit(6) == 1, bits.getInt(8, 16));
  }

  /** The 24 bits before scrambling. */
  public Bits encode() {
    int flags =
        (idle ? 8 : 0) | (mayContinue ? 4 : 0) | (idle != mayContinue ? 2 : 0) | (received ? 1 : 0);
    return Bits.concat(Framing.toOuterSymbols(flags, 4), Bits.of(echo, 16));
  }
}
