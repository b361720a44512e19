package org.pmrstack.chip.spi.cml;

import java.util.ArrayList;
import java.util.List;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l2.dpmr.DataControl;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.dpmr.Segmenter;
import org.pmrstack.l2.dpmr.Traffic;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * Makes the frames of a call of type 1 or type 2 data from its octets. The CMX8341 passes those as
 * a plain stream, and sees to each frame's length and last flag itself (section 8.5.13).
 */
final class DpmrData {
  private final HeaderFrame call;
  private final int capacityBits;
  private Bits held = Bits.EMPTY;
  private int index;

  DpmrData(HeaderFrame call) {
    this.call = call;
    capacityBits = 8 * (isBare(call) ? Traffic.TYPE_1_OCTETS : Traffic.TYPE_2_OCTETS);
  }

  static boolean isOpenedBy(Header header) {
    Communication.Mode mode = header.communication().mode();
    return header.headerType() == Header.Type.COMMUNICATION_START
        && (mode == Communication.Mode.TYPE_1_DATA || mode == Communication.Mode.TYPE_2_DATA);
  }

  static int formatOf(Header header) {
    return header.ciInfo() >> 4;
  }

  /** The payload blocks for a frame's valid octets, or a damaged one if their FEC fails. */
  static List<Block> blocksOf(HeaderFrame call, PayloadFrame frame) {
    DataControl control = DataControl.fromField(frame.control().slowData());
    SoftBits traffic = SoftBits.of(frame.traffic());
    if (!control.holdsData()) {
      return List.of();
    } else if (!isBare(call) && !Traffic.decodeType2(traffic).ok()) {
      return List.of(DpmrBlocks.DAMAGED);
    }
    Bits octets =
        isBare(call) ? Traffic.decodeType1(traffic) : Traffic.decodeType2(traffic).value();
    int end = Math.min(octets.length(), 8 * control.octets());
    List<Block> blocks = new ArrayList<>();
    for (int from = 0; from < end; from += 8 * Block.MAX_BYTES) {
      blocks.add(
          new Block(
              DpmrBlocks.PAYLOAD, octets.slice(from, Math.min(end, from + 8 * Block.MAX_BYTES))));
    }
    return blocks;
  }

  /**
   * Takes more octets, and returns the frame that they fill.
   *
   * @param atOnce whether a full frame must go before it is known if more follows
   */
  List<AirFrame> add(Bits octets, boolean atOnce) {
    held = Bits.concat(held, octets);
    if (held.length() < capacityBits + (atOnce ? 0 : 1)) {
      return List.of();
    }
    Bits full = held.slice(0, capacityBits);
    held = held.slice(capacityBits, held.length());
    int control = DataControl.of(formatOf(call.header()), false, capacityBits / 8).toField();
    Bits traffic = isBare(call) ? Traffic.encodeType1(full) : Traffic.encodeType2(full);
    return List.of(PayloadFrame.of(call, index++, control, traffic));
  }

  /** The last frame, and those that fill its superframe. */
  List<PayloadFrame> finish() {
    return Segmenter.payload(call, index, formatOf(call.header()), held);
  }

  private static boolean isBare(HeaderFrame call) {
    return call.header().communication().mode() == Communication.Mode.TYPE_1_DATA;
  }
}
