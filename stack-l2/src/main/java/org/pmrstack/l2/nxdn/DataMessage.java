package org.pmrstack.l2.nxdn;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import org.pmrstack.l2.Coded;
import org.pmrstack.phy.Bits;

/** The messages of data calls and short data calls. {@link DataPacket} makes and joins them. */
public sealed interface DataMessage extends NxdnMessage {
  /**
   * How a packet is cut up (6.5.19). A short data call has only the first 16 bits of it.
   *
   * @param confirmed whether the receiver is to answer
   * @param selectiveRetry whether only the blocks that were asked for again follow
   * @param blockCount the number of blocks that follow, less one
   * @param padOctets the zeros at the end of the last block
   * @param circular whether the fragment count wraps round instead of ending at 0
   * @param fragmentCount the fragments still to come after this one
   */
  record PacketInfo(
      boolean confirmed,
      boolean selectiveRetry,
      int blockCount,
      int padOctets,
      boolean firstFragment,
      boolean circular,
      int fragmentCount) {}

  /** What comes before the blocks of one fragment. */
  sealed interface Header extends DataMessage, Addressed {
    Cipher cipher();

    PacketInfo packet();
  }

  /** A piece of user data. Both of its numbers count down to 0. */
  sealed interface UserData extends DataMessage {
    /** The place in this transmission. */
    int frameNumber();

    /** The place in the fragment; it differs from the frame number in a selective retry. */
    int blockNumber();

    Bits data();

    @Override
    default Map<String, Object> fields() {
      return ImmutableMap.of(
          "frame_number", frameNumber(), "block_number", blockNumber(), "data", data());
    }

    @Override
    default Bits toBits() {
      checkArgument((frameNumber() | blockNumber()) >> 4 == 0, "block numbers are 0 to 15");
      int type = this instanceof DcallData ? DcallData.TYPE : SdcallData.TYPE;
      return Bits.concat(Bits.of(type << 8 | frameNumber() << 4 | blockNumber(), 16), data());
    }
  }

  /**
   * The header of a data call (6.4.1.3).
   *
   * @param iv 64 bits, which are zeros unless the cipher is DES or AES
   */
  record DcallHeader(CallHead head, Cipher cipher, PacketInfo packet, Bits iv) implements Header {}

  /** A block of a data call: 20 octets, or 18 in Type-D (6.4.1.4). */
  record DcallData(int frameNumber, int blockNumber, Bits data) implements UserData {
    static final int TYPE = 0x0B;

    @Override
    public String type() {
      return "dcall_data";
    }
  }

  /**
   * The answer to a fragment of a confirmed data call (6.4.1.5).
   *
   * @param errorBlocks bit n is set if block n must be sent again
   */
  record DcallAck(CallHead head, Response response, int fragmentCount, int errorBlocks)
      implements DataMessage, Addressed {}

  /** The class and type of a {@link DcallAck} (6.5.22). */
  enum Response implements Coded {
    ACK(0b00_001),
    SELECTIVE_RETRY(0b01_001),
    FULL_RETRY(0b11_001),
    MEMORY_FULL(0b11_010),
    ABORT(0b11_011);

    private final int code;

    Response(int code) {
      this.code = code;
    }

    @Override
    public int code() {
      return code;
    }
  }

  /** The header of a short data call (6.4.1.9). */
  record SdcallHeader(CallHead head, Cipher cipher, PacketInfo packet) implements Header {}

  /** A block of a short data call: 14 octets on a control channel, 8 in a FACCH1 (6.4.1.10). */
  record SdcallData(int frameNumber, int blockNumber, Bits data) implements UserData {
    static final int TYPE = 0x39;

    @Override
    public String type() {
      return "sdcall_data";
    }
  }

  /** The answer to a confirmed short data call; cause 1 means received (6.4.1.11). */
  record SdcallResp(CallHead head, int cause) implements DataMessage, Addressed {}

  /** The 64-bit initialisation vector of a DES or AES short data call (6.4.1.12). */
  record SdcallIv(Bits iv) implements DataMessage {}
}
