package org.pmrstack.l2.dpmr;

import org.pmrstack.l2.Layout;
import org.pmrstack.phy.Bits;

/**
 * The SLD field of a frame of type 1 or type 2 data.
 *
 * @param position DP: 3 if the frame holds data
 * @param dataFormat as in {@link DataMessage}
 * @param last whether the data ends in this frame
 * @param octets how many of the frame's octets are data
 */
public record DataControl(int position, int dataFormat, boolean last, int octets) {
  private static final int HOLDS_DATA = 3;

  private static final Layout<DataControl> LAYOUT =
      Layout.of(DataControl.class)
          .reserved(5)
          .unsigned("position", 2)
          .unsigned("dataFormat", 4)
          .flag("last")
          .unsigned("octets", 6)
          .build(18);

  /** The field of a frame that holds data. */
  public static DataControl of(int dataFormat, boolean last, int octets) {
    return new DataControl(HOLDS_DATA, dataFormat, last, octets);
  }

  /** Reads {@link ControlChannel#slowData}. */
  public static DataControl fromField(int field) {
    return LAYOUT.decode(Bits.of(field, LAYOUT.length())).orElseThrow();
  }

  /** The value for {@link ControlChannel#slowData}. */
  public int toField() {
    return LAYOUT.encode(this).getInt(0, LAYOUT.length());
  }

  public boolean holdsData() {
    return position == HOLDS_DATA;
  }
}
