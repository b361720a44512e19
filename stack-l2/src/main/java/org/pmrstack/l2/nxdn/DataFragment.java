package org.pmrstack.l2.nxdn;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import org.pmrstack.phy.Bits;

/** What one transmission carries of a {@link DataPacket}: a header and up to 16 blocks. */
public record DataFragment(DataMessage.Header header, List<DataMessage.UserData> blocks) {
  static final int MAX_BLOCKS = 16;
  static final int CRC_BITS = 32;

  /** Copies the list. */
  public DataFragment {
    blocks = List.copyOf(blocks);
  }

  static int roomOctets(DataPacket.Bearer bearer) {
    return MAX_BLOCKS * bearer.blockOctets - CRC_BITS / 8;
  }

  /** The CRC follows the user data directly (clause 9.3), and the padding follows that. */
  static DataFragment of(
      DataPacket part, DataPacket.Bearer bearer, boolean confirmed, boolean first, int toCome) {
    Bits checked = NxdnCodes.MESSAGE_CRC.append(part.data());
    int size = 8 * bearer.blockOctets;
    int count = (checked.length() + size - 1) / size;
    Bits padded = checked.padTo(count * size);
    List<DataMessage.UserData> blocks = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int number = count - 1 - i;
      Bits data = padded.slice(i * size, (i + 1) * size);
      blocks.add(
          bearer.isShortData()
              ? new DataMessage.SdcallData(number, number, data)
              : new DataMessage.DcallData(number, number, data));
    }
    int padOctets = (padded.length() - checked.length()) / 8;
    var info =
        new DataMessage.PacketInfo(confirmed, false, count - 1, padOctets, first, false, toCome);
    return new DataFragment(
        bearer.isShortData()
            ? new DataMessage.SdcallHeader(part.head(), part.cipher(), info)
            : new DataMessage.DcallHeader(part.head(), part.cipher(), info, Bits.zeros(64)),
        blocks);
  }

  /** The header and then the blocks, one for each frame or FACCH1. */
  public List<DataMessage> messages() {
    return ImmutableList.<DataMessage>builder().add(header).addAll(blocks).build();
  }

  /**
   * A data call's selective retry, or the whole fragment if none of its blocks is asked for.
   *
   * @param errorBlocks as in {@link DataMessage.DcallAck}
   */
  public DataFragment retry(int errorBlocks) {
    List<DataMessage.UserData> wanted =
        blocks.stream().filter(block -> (errorBlocks >> block.blockNumber() & 1) == 1).toList();
    if (wanted.isEmpty() || !(header instanceof DataMessage.DcallHeader first)) {
      return this;
    }
    List<DataMessage.UserData> again = new ArrayList<>();
    for (DataMessage.UserData block : wanted) {
      int frameNumber = wanted.size() - 1 - again.size();
      again.add(new DataMessage.DcallData(frameNumber, block.blockNumber(), block.data()));
    }
    DataMessage.PacketInfo was = first.packet();
    var info =
        new DataMessage.PacketInfo(
            was.confirmed(),
            true,
            again.size() - 1,
            was.padOctets(),
            was.firstFragment(),
            was.circular(),
            was.fragmentCount());
    return new DataFragment(
        new DataMessage.DcallHeader(first.head(), first.cipher(), info, first.iv()), again);
  }
}
