package org.pmrstack.l2.dpmr;

import org.pmrstack.l2.Layout;
import org.pmrstack.phy.Bits;

/** The SLD field of a voice call with slow data: two octets, each marked if it is the last. */
public record SlowData(boolean firstIsLast, int first, boolean secondIsLast, int second) {
  /** What is sent when there is no data. */
  public static final SlowData IDLE = new SlowData(true, 0, true, 0);

  private static final Layout<SlowData> LAYOUT =
      Layout.of(SlowData.class)
          .flag("firstIsLast")
          .unsigned("first", 8)
          .flag("secondIsLast")
          .unsigned("second", 8)
          .build(18);

  /** Reads {@link ControlChannel#slowData}. */
  public static SlowData fromField(int field) {
    return LAYOUT.decode(Bits.of(field, LAYOUT.length())).orElseThrow();
  }

  /** What a payload frame, counted from 0, carries of these octets; idle once they are sent. */
  public static SlowData of(Bits octets, int index) {
    int left = octets.length() / 8 - 2 * index;
    if (left <= 0) {
      return IDLE;
    }
    int second = left == 1 ? 0 : octets.getInt(16 * index + 8, 8);
    return new SlowData(left == 1, octets.getInt(16 * index, 8), left <= 2, second);
  }

  /** The value for {@link ControlChannel#slowData}. */
  public int toField() {
    return LAYOUT.encode(this).getInt(0, LAYOUT.length());
  }

  /** The one or two octets that belong to the message. */
  public Bits octets() {
    return firstIsLast ? Bits.of(first, 8) : Bits.of(first << 8 | second, 16);
  }

  /** Whether the message ends here. */
  public boolean isLast() {
    return firstIsLast || secondIsLast;
  }
}
