package org.pmrstack.l2.dpmr;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.l2.LaidOut;
import org.pmrstack.l2.Layout;
import org.pmrstack.phy.Bits;

/**
 * The CCH of a payload frame (TS 102 490 clause 5.1).
 *
 * @param frameNumber the frame's place in its superframe, 0 to 3
 * @param idHalf by frame number: the upper and lower 12 bits of the called ID, then of the own ID
 * @param slowData the 18-bit SLD field: see {@link SlowData} and {@link DataControl}
 */
public record ControlChannel(int frameNumber, int idHalf, Communication communication, int slowData)
    implements LaidOut {

  /** The number of bits sent. */
  public static final int CODED_BITS = 72;

  private static final Layout<ControlChannel> LAYOUT =
      Layout.of(ControlChannel.class)
          .unsigned("frameNumber", 2)
          .unsigned("idHalf", 12)
          .nested("communication")
          .reserved(1)
          .unsigned("slowData", 18)
          .build(41);

  /** The CCH of a call's payload frame, counted from 0 after the header. */
  public static ControlChannel of(Header call, int index, int slowData) {
    int number = index & 3;
    int address = number < 2 ? call.target() : call.source();
    int half = number % 2 == 0 ? address >> 12 : address & 0xFFF;
    return new ControlChannel(number, half, call.communication(), slowData);
  }

  /** Reads the first 41 bits. */
  public static ControlChannel decode(Bits bits) {
    checkArgument(bits.length() >= LAYOUT.length(), "a CCH has 41 bits, not %s", bits.length());
    return LAYOUT.decode(bits).orElseThrow();
  }
}
