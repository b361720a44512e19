package org.pmrstack.chip.sicomm.internal;

import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.DmrCodes;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l2.dmr.data.Rate;
import org.pmrstack.phy.Bits;

/**
 * The CRCs inside DMR data blocks, which the host leaves zero and the chip fills in (CT3258 tables
 * 1-87 to 1-101). An instance follows one stream of payloads, in one direction.
 */
public final class BlockChecks {
  private static final int SERIAL_BITS = 7;
  private static final int CONFIRMATION_BITS = 16;
  private static final int MAX_MESSAGE_BITS = 128 * 192;

  private DataHeader.@Nullable First header;
  private boolean responseBit;
  private int blocksLeft;
  private int closingBits;
  private Bits message = Bits.EMPTY;

  /** What a host hands over. A selective retry keeps its CRC-32, which covers absent blocks. */
  public Payload strip(Payload payload) {
    boolean last = follow(payload);
    Payload bare = isConfirmed(payload) ? withCrc9(payload, 0) : payload;
    return last && hasCrc32() ? withEnd(bare, Bits.zeros(32)) : bare;
  }

  /** What the chip sends for that. */
  public Payload fill(Payload payload) {
    boolean last = follow(payload);
    if (payload.type() == DataType.MBC_CONTINUATION && payload.bits().bit(0) == 1) {
      closingBits = 16;
      return withEnd(payload, Bits.of(DmrCodes.CRC_CCITT.compute(before(16)), 16));
    }
    closingBits = last && hasCrc32() ? 32 : 0;
    Payload whole =
        closingBits > 0
            ? withEnd(payload, Bits.of(DmrCodes.CRC_32.compute(before(32)), 32))
            : payload;
    return isConfirmed(payload) ? withCrc9(whole, crc9(whole)) : whole;
  }

  /** The width of the whole message's CRC, if it ends the block that was last filled; else 0. */
  public int closingBits() {
    return closingBits;
  }

  /** Whether a block of the present packet opens with a serial number and a CRC-9. */
  public boolean isConfirmed(Payload payload) {
    return header != null && header.confirmed() && Rate.of(payload.type()).isPresent();
  }

  /**
   * What a real CT3258 reports: after a header that asks for a response, each block lacks the nine
   * bits where a CRC-9 would be, even if they were the user's.
   */
  public Payload spoil(Payload received) {
    follow(received);
    return responseBit && Rate.of(received.type()).isPresent() ? withCrc9(received, 0) : received;
  }

  /** Puts back a CRC-9 that was reported as zero. The message's CRC-32 still guards the data. */
  public Payload mend(Payload reported) {
    follow(reported);
    return isConfirmed(reported) && reported.bits().getInt(SERIAL_BITS, 9) == 0
        ? withCrc9(reported, crc9(reported))
        : reported;
  }

  /** Returns whether the payload is the last block of a packet. */
  private boolean follow(Payload payload) {
    DataType type = payload.type();
    if (type == DataType.DATA_HEADER && !isSecondHeader()) {
      header = DataHeader.decode(payload.info()) instanceof DataHeader.First first ? first : null;
      responseBit = payload.bits().bit(1) == 1;
      blocksLeft = header == null ? 0 : header.blocksToFollow();
      message = Bits.EMPTY;
    } else if (type == DataType.MBC_HEADER) {
      message = Bits.EMPTY;
    } else if (type == DataType.DATA_HEADER) {
      blocksLeft--;
    } else if (Rate.of(type).isPresent() || type == DataType.MBC_CONTINUATION) {
      Bits bits = payload.bits();
      Bits data = bits.slice(isConfirmed(payload) ? CONFIRMATION_BITS : 0, bits.length());
      message = message.length() < MAX_MESSAGE_BITS ? Bits.concat(message, data) : data;
      return blocksLeft > 0 && --blocksLeft == 0;
    }
    return false;
  }

  private boolean isSecondHeader() {
    return header != null
        && header.sap() == DataHeader.SAP_PROPRIETARY
        && blocksLeft > 0
        && blocksLeft == header.blocksToFollow();
  }

  private boolean hasCrc32() {
    return header != null && header.fullMessage() && !(header instanceof DataHeader.Udt);
  }

  private Bits before(int crcBits) {
    return message.slice(0, message.length() - crcBits);
  }

  private static int crc9(Payload block) {
    Bits bits = block.bits();
    Bits covered =
        Bits.concat(bits.slice(CONFIRMATION_BITS, bits.length()), bits.slice(0, SERIAL_BITS));
    return DmrCodes.CRC_9.compute(covered) ^ block.type().mask();
  }

  private static Payload withCrc9(Payload block, int crc) {
    Bits bits = block.bits();
    return new Payload(
        block.type(),
        Bits.concat(
            bits.slice(0, SERIAL_BITS),
            Bits.of(crc, 9),
            bits.slice(CONFIRMATION_BITS, bits.length())));
  }

  private static Payload withEnd(Payload block, Bits end) {
    Bits bits = block.bits();
    return new Payload(block.type(), Bits.concat(bits.slice(0, bits.length() - end.length()), end));
  }
}
