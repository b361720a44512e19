package org.pmrstack.l2.dpmr;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** Nine octets of appended data, coded and sent twice like a header, with no sync word. */
public record AppendedFrame(int colourCode, Bits data) implements DpmrFrame {
  /** The number of bits sent. */
  public static final int BITS = 264;

  /** Where the colour code starts. */
  public static final int COLOUR_CODE_AT = 120;

  static final int DATA_BITS = 72;

  /** Checks the colour code and the length. */
  public AppendedFrame {
    ColourCode.check(colourCode);
    checkArgument(data.length() == DATA_BITS, "appended data has 72 bits, not %s", data.length());
  }

  /** Decodes the two copies together. */
  public static Estimate<AppendedFrame> decode(SoftBits received) {
    BlockReader.checkLength("an appended frame", BITS, received);
    int second = COLOUR_CODE_AT + ColourCode.BITS;
    int colourCode = ColourCode.decode(received.slice(COLOUR_CODE_AT, second));
    return BlockReader.HEADER
        .read(received.slice(0, COLOUR_CODE_AT), received.slice(second, BITS))
        .map(data -> new AppendedFrame(colourCode, data));
  }

  @Override
  public Bits encode() {
    Bits block = DpmrCodes.HEADER.encode(data);
    return Bits.concat(block, ColourCode.encode(colourCode), block);
  }
}
