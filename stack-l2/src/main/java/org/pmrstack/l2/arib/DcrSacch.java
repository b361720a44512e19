package org.pmrstack.l2.arib;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import org.pmrstack.l2.LaidOut;
import org.pmrstack.l2.Layout;
import org.pmrstack.l2.internal.ValueNames;
import org.pmrstack.phy.Bits;

/** One unit of DCR's slow associated control channel. Up to four units make a message. */
public sealed interface DcrSacch extends LaidOut {
  /** The information type when there is nothing to say. */
  int IDLE = 0x00;

  /** The information type of a voice call; 0x02 to 0x13 are the makers' own. */
  int VOICE = 0x01;

  /** The information type of a call's last frame. */
  int END = 0x1E;

  /** The units still to come after this one. */
  int remaining();

  int informationType();

  /** Reads the 26 information bits. */
  static DcrSacch decode(Bits bits) {
    checkArgument(bits.length() == 26, "a SACCH has 26 bits, not %s", bits.length());
    return Layout.decodeAny(DcrSacch.class, List.of(First.LAYOUT, Further.LAYOUT), bits)
        .orElseThrow();
  }

  /**
   * A message's first unit, which is usually its only one.
   *
   * @param privacy 0 for clear, 1 for scrambled
   * @param userCode 0 to 511; every radio accepts 0
   * @param maker 0 for what all makers share
   */
  record First(int remaining, int informationType, int privacy, int userCode, int maker)
      implements DcrSacch {
    private static final Layout<First> LAYOUT =
        Layout.of(First.class)
            .type("sacch")
            .constant("first", 1, 1)
            .unsigned("remaining", 2)
            .unsigned("informationType", 5, ValueNames.of("0=idle 1=voice 0x1e=end"))
            .unsigned("privacy", 2, ValueNames.of("0=clear 1=scramble"))
            .unsigned("userCode", 9)
            .unsigned("maker", 7)
            .build(26);
  }

  /** A later unit, with 18 bits of a maker's data. */
  record Further(int remaining, int informationType, Bits data) implements DcrSacch {
    private static final Layout<Further> LAYOUT =
        Layout.of(Further.class)
            .type("sacch_further")
            .constant("first", 1, 0)
            .unsigned("remaining", 2)
            .unsigned("informationType", 5, ValueNames.of("0=idle 1=voice 0x1e=end"))
            .bits("data", 18)
            .build(26);
  }
}
