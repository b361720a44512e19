package org.pmrstack.l2.arib;

import java.util.Optional;
import org.pmrstack.l2.LaidOut;
import org.pmrstack.l2.Layout;
import org.pmrstack.phy.Bits;

/**
 * The block of coded data with which a DCR radio of maker {@value #MAKER} calls another by its ID.
 *
 * @param countdown falls by one from frame to frame
 */
public record SelectiveCall(int source, int target, int countdown) implements LaidOut {
  /** The maker that the SACCH names. */
  public static final int MAKER = 48;

  private static final Layout<SelectiveCall> LAYOUT =
      Layout.of(SelectiveCall.class)
          .constant("mark", 24, 0x0F0080)
          .unsigned("source", 16)
          .unsigned("target", 16)
          .reserved(8)
          .unsigned("countdown", 8)
          .reserved(8)
          .build(80);

  /** Reads the 80 information bits of a half. Empty if they are something else. */
  public static Optional<SelectiveCall> decode(Bits bits) {
    return LAYOUT.decode(bits);
  }
}
