package org.pmrstack.l2.dmr.data;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Map;
import org.pmrstack.l2.Coded;
import org.pmrstack.l2.LaidOut;
import org.pmrstack.l2.Layout;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.internal.EncryptionLabel;
import org.pmrstack.l2.internal.FeatureSets;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.phy.Bits;

/** The 80 bits that head a data packet (TS 102 361-1 clauses 8.2.1 and 9.2). */
public sealed interface DataHeader extends LaidOut {
  /** The length without its CRC. */
  int BITS = 80;

  /** The service access point of unified data transport. */
  int SAP_UDT = 0;

  /** The service access point of UDP/IP with a compressed header. */
  int SAP_COMPRESSED_UDP = 3;

  /** The service access point of IP. */
  int SAP_IP = 4;

  /** The service access point that says that a {@link Proprietary} header follows. */
  int SAP_PROPRIETARY = 9;

  /** The service access point of short data. */
  int SAP_SHORT_DATA = 10;

  /** Types a header. One of a reserved format is {@link Raw}. */
  static DataHeader decode(Bits bits) {
    checkArgument(bits.length() == BITS, "a data header has 80 bits, not %s", bits.length());
    return Layout.decodeAny(DataHeader.class, Raw.ALL, bits).orElseThrow();
  }

  /** This header with its CRC. */
  default Payload toPayload() {
    return Payload.of(DataType.DATA_HEADER, toBits());
  }

  /** The first two octets and the addresses; {@code count} is sent in two pieces around the SAP. */
  private static <R extends Record> Layout.Builder<R> start(
      Class<R> type, String name, int format, String count, int highBits) {
    return Layout.of(type)
        .type(name)
        .flag("group")
        .flag("responseRequested")
        .reserved(2 - highBits)
        .unsigned(count, highBits)
        .constant("dpf", 4, format)
        .unsigned("sap", 4, HeaderNames.SAPS)
        .unsigned(count, 4)
        .unsigned("target", 24)
        .unsigned("source", 24);
  }

  /** A header that starts a packet and names its parties. */
  sealed interface First extends DataHeader {
    int source();

    int target();

    /** Whether the target is a group. */
    boolean group();

    /** The service access point: what kind of data the packet holds. */
    int sap();

    /** The bursts that follow, any second header among them. */
    int blocksToFollow();

    /** Whether each block has a serial number and a CRC of its own. */
    default boolean confirmed() {
      return false;
    }

    /** False on a selective retry, which holds only the blocks that were missing. */
    default boolean fullMessage() {
      return true;
    }

    /** The bits between the user's data and the packet's CRC. */
    default int padBits() {
      return 0;
    }
  }

  /** U_HEAD. */
  record Unconfirmed(
      boolean group,
      boolean responseRequested,
      int sap,
      int padOctets,
      int target,
      int source,
      int blocksToFollow,
      int fragmentSequence)
      implements First {
    private static final Layout<Unconfirmed> LAYOUT =
        start(Unconfirmed.class, "unconfirmed_header", 2, "padOctets", 1)
            .reserved(1)
            .unsigned("blocksToFollow", 7)
            .reserved(4)
            .unsigned("fragmentSequence", 4)
            .build(BITS);

    @Override
    public int padBits() {
      return 8 * padOctets;
    }

    /** The full-message flag is always sent set, and is not relied on. */
    @Override
    public Bits toBits() {
      return HeaderCompression.mark(LAYOUT.encode(this).flip(64), sap);
    }

    @Override
    public Map<String, Object> fieldsIn(Bits payload) {
      return HeaderCompression.addTo(fields(), payload);
    }
  }

  /**
   * C_HEAD.
   *
   * @param resynchronise the S flag: accept this packet whatever its number
   * @param sendSequence N(S), which counts packets modulo 8 and stays the same on a retry
   * @param fragmentSequence 8 for a message in one packet; otherwise 0, 1 to 7, 1 and so on, plus 8
   *     on the last
   */
  record Confirmed(
      boolean group,
      boolean responseRequested,
      int sap,
      int padOctets,
      int target,
      int source,
      boolean fullMessage,
      int blocksToFollow,
      boolean resynchronise,
      int sendSequence,
      int fragmentSequence)
      implements First {
    private static final Layout<Confirmed> LAYOUT =
        start(Confirmed.class, "confirmed_header", 3, "padOctets", 1)
            .flag("fullMessage")
            .unsigned("blocksToFollow", 7)
            .flag("resynchronise")
            .unsigned("sendSequence", 3)
            .unsigned("fragmentSequence", 4)
            .build(BITS);

    @Override
    public boolean confirmed() {
      return true;
    }

    @Override
    public Bits toBits() {
      return HeaderCompression.mark(LAYOUT.encode(this), sap);
    }

    @Override
    public Map<String, Object> fieldsIn(Bits payload) {
      return HeaderCompression.addTo(fields(), payload);
    }

    @Override
    public int padBits() {
      return 8 * padOctets;
    }
  }

  /** What a {@link Response} says, coded as its class and type (table 8.3). */
  enum Verdict implements Coded {
    ACK(0b00_001),
    ILLEGAL_FORMAT(0b01_000),
    PACKET_CRC_FAILED(0b01_001),
    MEMORY_FULL(0b01_010),
    FRAGMENT_OUT_OF_SEQUENCE(0b01_011),
    UNDELIVERABLE(0b01_100),
    PACKET_OUT_OF_SEQUENCE(0b01_101),
    INVALID_USER(0b01_110),
    SELECTIVE_ACK(0b10_000);

    private final int code;

    Verdict(int code) {
      this.code = code;
    }

    @Override
    public int code() {
      return code;
    }
  }

  /**
   * C_RHEAD, the answer to a confirmed packet.
   *
   * @param status the N(S) of that packet; its FSN if the fragment was out of sequence
   */
  record Response(int sap, int target, int source, int blocksToFollow, Verdict verdict, int status)
      implements First {
    private static final Layout<Response> LAYOUT =
        Layout.of(Response.class)
            .type("response_header")
            .reserved(4)
            .constant("dpf", 4, 1)
            .unsigned("sap", 4, HeaderNames.SAPS)
            .reserved(4)
            .unsigned("target", 24)
            .unsigned("source", 24)
            .reserved(1)
            .unsigned("blocksToFollow", 7)
            .enumerated("verdict", 5)
            .unsigned("status", 3)
            .build(BITS);

    @Override
    public boolean group() {
      return false;
    }
  }

  /** DD_HEAD: short data in one of the formats of clause 9.3.38. */
  record DefinedShortData(
      boolean group,
      boolean responseRequested,
      int sap,
      int blocksToFollow,
      int target,
      int source,
      int format,
      boolean selectiveRetry,
      boolean fullMessage,
      int padBits)
      implements First {
    private static final Layout<DefinedShortData> LAYOUT =
        start(DefinedShortData.class, "defined_data_header", 13, "blocksToFollow", 2)
            .unsigned("format", 6, HeaderNames.DEFINED_FORMATS)
            .flag("selectiveRetry")
            .flag("fullMessage")
            .unsigned("padBits", 8)
            .build(BITS);

    @Override
    public boolean confirmed() {
      return responseRequested;
    }
  }

  /** R_HEAD: short data between two ports. */
  record RawShortData(
      boolean group,
      boolean responseRequested,
      int sap,
      int blocksToFollow,
      int target,
      int source,
      int sourcePort,
      int targetPort,
      boolean selectiveRetry,
      boolean fullMessage,
      int padBits)
      implements First {
    private static final Layout<RawShortData> LAYOUT =
        start(RawShortData.class, "raw_data_header", 14, "blocksToFollow", 2)
            .unsigned("sourcePort", 3)
            .unsigned("targetPort", 3)
            .flag("selectiveRetry")
            .flag("fullMessage")
            .unsigned("padBits", 8)
            .build(BITS);

    @Override
    public boolean confirmed() {
      return responseRequested;
    }
  }

  /** SP_HEAD: a status of ten bits, which needs no blocks. */
  record Status(
      boolean group,
      boolean responseRequested,
      int sap,
      int target,
      int source,
      int sourcePort,
      int targetPort,
      int status)
      implements First {
    private static final Layout<Status> LAYOUT =
        Layout.of(Status.class)
            .flag("group")
            .flag("responseRequested")
            .constant("blocks", 2, 0)
            .constant("dpf", 4, 14)
            .unsigned("sap", 4, HeaderNames.SAPS)
            .constant("blocks", 4, 0)
            .unsigned("target", 24)
            .unsigned("source", 24)
            .unsigned("sourcePort", 3)
            .unsigned("targetPort", 3)
            .unsigned("status", 10)
            .build(BITS);

    @Override
    public int blocksToFollow() {
      return 0;
    }
  }

  /**
   * UDT_HEAD: unified data transport, in the formats of TS 102 361-4 annex B.3.
   *
   * @param appendedBlocks one less than the blocks that follow
   * @param opcode 26 outbound, 27 inbound
   */
  record Udt(
      boolean group,
      boolean responseRequested,
      int sap,
      int format,
      int target,
      int source,
      int padNibbles,
      int appendedBlocks,
      boolean supplementary,
      boolean protect,
      int opcode)
      implements First {
    private static final Layout<Udt> LAYOUT =
        Layout.of(Udt.class)
            .type("udt_header")
            .flag("group")
            .flag("responseRequested")
            .reserved(2)
            .constant("dpf", 4, 0)
            .unsigned("sap", 4, HeaderNames.SAPS)
            .unsigned("format", 4, HeaderNames.UDT_FORMATS)
            .unsigned("target", 24)
            .unsigned("source", 24)
            .unsigned("padNibbles", 5)
            .reserved(1)
            .unsigned("appendedBlocks", 2)
            .flag("supplementary")
            .flag("protect")
            .unsigned("opcode", 6)
            .build(BITS);

    @Override
    public int blocksToFollow() {
      return appendedBlocks + 1;
    }

    @Override
    public int padBits() {
      return 4 * padNibbles;
    }

    /** Adds the two flags that trunking puts in the reserved bits (TS 102 361-4 table 7.22). */
    @Override
    public Map<String, Object> fieldsIn(Bits payload) {
      return payload.length() == BITS
          ? new Fields(fields())
              .put("emergency", payload.bit(2) == 1)
              .put("udt_option", payload.bit(3) == 1)
              .build()
          : fields();
    }
  }

  /** P_HEAD: a maker's second header. */
  record Proprietary(int sap, int fid, Bits data) implements DataHeader {
    private static final Layout<Proprietary> LAYOUT =
        Layout.of(Proprietary.class)
            .type("proprietary_header")
            .unsigned("sap", 4)
            .constant("dpf", 4, 15)
            .unsigned("fid", 8, FeatureSets.NAMES)
            .bits("data", 64)
            .build(BITS);

    /** Whether it is the header of Motorola's network interface service. */
    public boolean isMnis() {
      return sap == 1 && fid == 0x10;
    }

    /** Whether it says that the packet is encrypted. Its fields then say how. */
    public boolean encrypted() {
      return !encryption().isEmpty();
    }

    @Override
    public Map<String, Object> fields() {
      return new Fields(LAYOUT.fields(this)).putAll(encryption()).build();
    }

    Map<String, Object> encryption() {
      return EncryptionLabel.ofDataHeader(sap, fid, data);
    }
  }

  /** Any other header, whole. */
  record Raw(Bits data) implements DataHeader {
    private static final Layout<Raw> LAYOUT =
        Layout.of(Raw.class).type("data_header").bits("data", BITS).build(BITS);

    private static final List<Layout<?>> ALL =
        List.of(
            Unconfirmed.LAYOUT,
            Confirmed.LAYOUT,
            Response.LAYOUT,
            DefinedShortData.LAYOUT,
            Status.LAYOUT,
            RawShortData.LAYOUT,
            Udt.LAYOUT,
            Proprietary.LAYOUT,
            LAYOUT);
  }
}
