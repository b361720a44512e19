package org.pmrstack.l2.dpmr;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.OptionalInt;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * A quarter of a superframe: FS2 or the colour code, the CCH, and 80 ms of traffic.
 *
 * @param colourCode absent in frames 0 and 2, which open with FS2
 * @param traffic 288 bits as sent, which {@link Traffic} makes and reads
 */
public record PayloadFrame(OptionalInt colourCode, ControlChannel control, Bits traffic)
    implements DpmrFrame {

  /** The number of bits sent. */
  public static final int BITS = 384;

  /** The number of frames in a superframe. */
  public static final int PER_SUPERFRAME = 4;

  /** Where the traffic starts. */
  public static final int TRAFFIC_AT = ColourCode.BITS + ControlChannel.CODED_BITS;

  /** Checks the colour code and the length. */
  public PayloadFrame {
    colourCode.ifPresent(ColourCode::check);
    checkArgument(
        colourCode.isPresent() == (control.frameNumber() % 2 == 1),
        "frames 1 and 3 have a colour code, and no others");
    checkArgument(
        traffic.length() == Traffic.BITS, "traffic has 288 bits, not %s", traffic.length());
  }

  /** A payload frame of the call that a header opened, counted from 0. */
  public static PayloadFrame of(HeaderFrame opening, int index, int slowData, Bits traffic) {
    return new PayloadFrame(
        index % 2 == 0 ? OptionalInt.empty() : OptionalInt.of(opening.colourCode()),
        ControlChannel.of(opening.header(), index, slowData),
        traffic);
  }

  /** Decodes the CCH, which the result's measures describe, and leaves the traffic as received. */
  public static Estimate<PayloadFrame> decode(SoftBits received) {
    BlockReader.checkLength("a payload frame", BITS, received);
    return decodeControl(received.slice(ColourCode.BITS, TRAFFIC_AT))
        .map(
            control ->
                new PayloadFrame(
                    control.frameNumber() % 2 == 0
                        ? OptionalInt.empty()
                        : OptionalInt.of(ColourCode.decode(received.slice(0, ColourCode.BITS))),
                    control,
                    received.hard().slice(TRAFFIC_AT, BITS)));
  }

  /** Decodes the 72 bits of a CCH alone, or the sum of several receptions of them. */
  public static Estimate<ControlChannel> decodeControl(SoftBits block) {
    return BlockReader.CCH.read(block).map(ControlChannel::decode);
  }

  @Override
  public Bits encode() {
    Bits opening =
        colourCode.isPresent() ? ColourCode.encode(colourCode.getAsInt()) : FrameSync.FS2.encode();
    return Bits.concat(opening, DpmrCodes.CCH.encode(control.toBits()), traffic);
  }
}
