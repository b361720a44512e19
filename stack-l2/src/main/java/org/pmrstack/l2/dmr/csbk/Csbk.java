package org.pmrstack.l2.dmr.csbk;

import static com.google.common.base.Preconditions.checkArgument;
import static org.pmrstack.l2.dmr.csbk.CsbkLayouts.start;
import static org.pmrstack.l2.dmr.csbk.CsbkLayouts.targetAndSource;
import static org.pmrstack.l2.internal.FeatureSets.STANDARD;

import java.util.List;
import java.util.Map;
import org.pmrstack.l2.Coded;
import org.pmrstack.l2.LaidOut;
import org.pmrstack.l2.Layout;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.lc.ServiceOptions;
import org.pmrstack.l2.internal.FeatureSets;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.phy.Bits;

/**
 * A control signalling block of 80 bits (TS 102 361-1 clause 9.1.8). Those of conventional systems
 * (TS 102 361-2 clause 7.1.2) are here; trunking has {@link Tier3}, {@link Announcement}, {@link
 * CapacityPlus}, {@link CapacityMax}, {@link ConnectPlus} and {@link Xpt}. Later releases may type
 * more.
 */
public interface Csbk extends Pdu {
  /** The length without its CRC. */
  int BITS = 80;

  /**
   * Types a block. One that is unknown, or has its protect flag set, is {@link Raw}.
   *
   * @param outbound whether a base station sent it
   */
  static Csbk decode(Bits bits, boolean outbound) {
    checkArgument(bits.length() == BITS, "a CSBK has 80 bits, not %s", bits.length());
    return CsbkLayouts.decode(bits, outbound);
  }

  /** The layouts by which {@link #decode} types them. */
  static List<Layout<?>> layouts() {
    return CsbkLayouts.all();
  }

  /** This block with its CRC. */
  default Payload toPayload() {
    return Payload.of(DataType.CSBK, toBits());
  }

  /** BS_Dwn_Act, which wakes a repeater. */
  record BsOutboundActivation(int target, int source) implements Csbk, LaidOut {
    static final Layout<BsOutboundActivation> LAYOUT =
        targetAndSource(start(BsOutboundActivation.class, 56, STANDARD).reserved(16));
  }

  /** UU_V_Req, which asks whether a radio will take a call. */
  record VoiceRequest(ServiceOptions options, int target, int source) implements Csbk, LaidOut {
    static final Layout<VoiceRequest> LAYOUT =
        targetAndSource(start(VoiceRequest.class, 4, STANDARD).nested("options").reserved(8));
  }

  /** What a called radio says to a {@link VoiceRequest}. */
  enum Answer implements Coded {
    PROCEED(0x20),
    DENY(0x21);

    private final int code;

    Answer(int code) {
      this.code = code;
    }

    @Override
    public int code() {
      return code;
    }
  }

  /** UU_Ans_Rsp. */
  record AnswerResponse(ServiceOptions options, Answer answer, int target, int source)
      implements Csbk, LaidOut {
    static final Layout<AnswerResponse> LAYOUT =
        targetAndSource(
            start(AnswerResponse.class, 5, STANDARD).nested("options").enumerated("answer", 8));
  }

  /**
   * NACK_Rsp.
   *
   * @param additionalInfo set by every sender that follows the standard
   * @param fromRadio false if a base station refuses
   * @param reason 0x21 for a service that is not supported
   */
  record NegativeAcknowledgement(
      boolean additionalInfo,
      boolean fromRadio,
      int refusedOpcode,
      int reason,
      int source,
      int target)
      implements Csbk, LaidOut {
    static final Layout<NegativeAcknowledgement> LAYOUT =
        start(NegativeAcknowledgement.class, 38, STANDARD)
            .flag("additionalInfo")
            .flag("fromRadio")
            .unsigned("refusedOpcode", 6)
            .unsigned("reason", 8, Map.of(0x21, "not_supported"))
            .unsigned("source", 24)
            .unsigned("target", 24)
            .build(BITS);
  }

  /**
   * Pre_CSBK, which gives scanning and sleeping radios time to arrive.
   *
   * @param dataFollows false if a CSBK follows
   * @param blocksToFollow the remaining preambles, headers and blocks
   */
  record Preamble(boolean dataFollows, boolean group, int blocksToFollow, int target, int source)
      implements Csbk, LaidOut {
    static final Layout<Preamble> LAYOUT =
        targetAndSource(
            start(Preamble.class, 61, STANDARD)
                .flag("dataFollows")
                .flag("group")
                .reserved(6)
                .unsigned("blocksToFollow", 8));
  }

  /**
   * CT_CSBK, which spreads the leader's slot timing in TDMA direct mode.
   *
   * @param syncAge in steps of 500 ms
   * @param operation 0 unaligned request, 1 unaligned terminator, 2 aligned status, 3 aligned push
   */
  record ChannelTiming(
      int syncAge,
      int generation,
      int leaderId,
      boolean newLeader,
      int leaderDynamicId,
      int operation,
      int sourceId,
      int sourceDynamicId)
      implements Csbk, LaidOut {
    static final Layout<ChannelTiming> LAYOUT =
        start(ChannelTiming.class, 7, STANDARD)
            .unsigned("syncAge", 11)
            .unsigned("generation", 5)
            .unsigned("leaderId", 20)
            .flag("newLeader")
            .unsigned("leaderDynamicId", 2)
            .unsigned("operation", 1)
            .unsigned("sourceId", 20)
            .reserved(1)
            .unsigned("sourceDynamicId", 2)
            .unsigned("operation", 1)
            .build(BITS);
  }

  /**
   * A Tier III block that Hytera sends unchanged under its own feature set. It has that block's
   * type and fields, and {@code fid}.
   *
   * @param fid 0x08 or 0x68
   */
  record HyteraTier3(int fid, Tier3 block) implements Csbk {
    /** Checks the feature set. */
    public HyteraTier3 {
      checkArgument(FeatureSets.isHytera(fid), "FID %s is not Hytera's", fid);
    }

    @Override
    public String type() {
      return block.type();
    }

    @Override
    public Map<String, Object> fields() {
      return new Fields(block.fields()).put("fid", fid).put("fid_name", "hytera").build();
    }

    @Override
    public Bits toBits() {
      return CsbkLayouts.withFid(block.toBits(), fid);
    }
  }

  /** Any other block, with its feature set and opcode. */
  record Raw(boolean lastBlock, boolean protect, int opcode, int fid, Bits data)
      implements Csbk, LaidOut {
    private static final Map<Integer, String> MOTOROLA_NAMES =
        Map.of(31, "call_alert", 32, "call_alert_ack");

    static final Layout<Raw> LAYOUT =
        Layout.of(Raw.class)
            .type("csbk")
            .flag("lastBlock")
            .flag("protect")
            .unsigned("opcode", 6)
            .unsigned("fid", 8, FeatureSets.NAMES)
            .bits("data", 64)
            .derived(
                "opcode_name",
                raw -> raw.fid == FeatureSets.MOTOROLA ? Raw.MOTOROLA_NAMES.get(raw.opcode) : null)
            .build(BITS);
  }
}
