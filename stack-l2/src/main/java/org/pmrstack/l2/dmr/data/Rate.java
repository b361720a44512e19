package org.pmrstack.l2.dmr.data;

import java.util.Arrays;
import java.util.Optional;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.DmrCodes;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.phy.Bits;

/** The coding rates of data blocks, and the serial number and CRC of a confirmed block. */
public enum Rate {
  HALF(DataType.RATE_1_2_DATA),
  THREE_QUARTERS(DataType.RATE_3_4_DATA),
  FULL(DataType.RATE_1_DATA);

  private static final int SERIAL_BITS = 7;
  private static final int CONFIRMATION_BITS = 16;

  private final DataType dataType;

  Rate(DataType dataType) {
    this.dataType = dataType;
  }

  /** The rate of a data block; empty for any other type. */
  public static Optional<Rate> of(DataType type) {
    return Arrays.stream(values()).filter(rate -> rate.dataType == type).findFirst();
  }

  public DataType dataType() {
    return dataType;
  }

  /** The data in one block. */
  public int blockOctets(boolean confirmed) {
    return (dataType.payloadBits() - (confirmed ? CONFIRMATION_BITS : 0)) / 8;
  }

  /** Whether a payload of this rate is a confirmed block with the right CRC-9. */
  public boolean confirms(Payload block) {
    return confirmedBlock(serialOf(block), dataOf(block)).equals(block);
  }

  Payload confirmedBlock(int serial, Bits data) {
    Bits number = Bits.of(serial, SERIAL_BITS);
    int crc = DmrCodes.CRC_9.compute(Bits.concat(data, number)) ^ dataType.mask();
    return new Payload(dataType, Bits.concat(number, Bits.of(crc, 9), data));
  }

  static int serialOf(Payload confirmedBlock) {
    return confirmedBlock.bits().getInt(0, SERIAL_BITS);
  }

  static Bits dataOf(Payload confirmedBlock) {
    return confirmedBlock.bits().slice(CONFIRMATION_BITS, confirmedBlock.bits().length());
  }
}
