package org.pmrstack.l2.dpmr;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.l2.Layout;
import org.pmrstack.l2.dpmr.Estimate.Trust;
import org.pmrstack.l2.fec.Crc;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * A frame of type 3 data: the colour code, parameters coded like a CCH, and data without FEC.
 *
 * @param size pdS, 0 to 3: the frame lasts 80 ms and that many more
 * @param number its place in the burst, 0 to 7
 * @param data the valid octets
 */
public record PacketFrame(int colourCode, int size, int number, Bits data) implements DpmrFrame {
  private static final Crc DATA_CRC = Crc.width(16).polynomial(0x1021);

  private record Parameters(int number, int octets, int crc) {
    static final Layout<Parameters> LAYOUT =
        Layout.of(Parameters.class)
            .unsigned("number", 3)
            .unsigned("octets", 8)
            .reserved(14)
            .unsigned("crc", 16)
            .build(41);
  }

  /** Checks the ranges. */
  public PacketFrame {
    ColourCode.check(colourCode);
    checkArgument(number >= 0 && number < 8, "a packet's number is 0 to 7, not %s", number);
    Traffic.checkOctets(data, capacityOctets(size));
  }

  /** The number of bits sent for a frame of this size. */
  public static int bits(int size) {
    checkArgument(size >= 0 && size <= 3, "a packet's size is 0 to 3, not %s", size);
    return (size + 1) * PayloadFrame.BITS;
  }

  /** What a frame of this size carries: 36, 84, 132 or 180 octets. */
  public static int capacityOctets(int size) {
    return (bits(size) - PayloadFrame.TRAFFIC_AT) / 8;
  }

  /** Decodes a frame of any size. It is not trusted unless the CRC of its data passes too. */
  public static Estimate<PacketFrame> decode(SoftBits received) {
    int size = received.length() / PayloadFrame.BITS - 1;
    BlockReader.checkLength("a packet frame", bits(size), received);
    int dataAt = PayloadFrame.TRAFFIC_AT;
    Estimate<Bits> block = BlockReader.CCH.read(received.slice(ColourCode.BITS, dataAt));
    Parameters parameters = Parameters.LAYOUT.decode(block.value()).orElseThrow();
    Bits field = scramble(received.slice(dataAt, received.length()).hard());
    boolean whole =
        8 * parameters.octets <= field.length() && DATA_CRC.compute(field) == parameters.crc;
    PacketFrame frame =
        new PacketFrame(
            ColourCode.decode(received.slice(0, ColourCode.BITS)),
            size,
            parameters.number,
            field.slice(0, Math.min(field.length(), 8 * parameters.octets)));
    return new Estimate<>(
        frame,
        Bits.concat(block.payload(), field),
        block.corrected(),
        block.evidenceBits(),
        block.marginBits(),
        whole ? block.trust() : Trust.NONE);
  }

  @Override
  public Bits encode() {
    Bits field = Traffic.pad(data, capacityOctets(size));
    Parameters parameters = new Parameters(number, data.length() / 8, DATA_CRC.compute(field));
    return Bits.concat(
        ColourCode.encode(colourCode),
        DpmrCodes.CCH.encode(Parameters.LAYOUT.encode(parameters)),
        scramble(field));
  }

  private static Bits scramble(Bits field) {
    return field.xor(DpmrCodes.sequenceAfterControl(field.length()));
  }
}
