package org.pmrstack.l2.dpmr;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.l2.LaidOut;
import org.pmrstack.l2.Layout;
import org.pmrstack.phy.Bits;

/**
 * The information in an END (TS 102 490 clause 5.3).
 *
 * @param endType 0, or 1 if it carries a status
 * @param arq 0, or 1 if it asks for an acknowledgement
 * @param txWait the pause left for others to break in: 0 for none, or 1 to 4 for 40 to 320 ms
 * @param status 0 to 31
 */
public record End(int endType, int arq, int txWait, int status) implements LaidOut {
  /** The plain end of a call. */
  public static final End NORMAL = new End(0, 0, 0, 0);

  private static final Layout<End> LAYOUT =
      Layout.of(End.class)
          .unsigned("endType", 2)
          .unsigned("arq", 2)
          .unsigned("txWait", 4)
          .unsigned("status", 5)
          .reserved(4)
          .build(17);

  /** Reads the first 17 bits. */
  public static End decode(Bits bits) {
    checkArgument(bits.length() >= LAYOUT.length(), "an END has 17 bits, not %s", bits.length());
    return LAYOUT.decode(bits).orElseThrow();
  }
}
