package org.pmrstack.sim.code;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.pmrstack.l2.arib.Rich;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dpmr.AppendedFrame;
import org.pmrstack.l2.dpmr.ColourCode;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.fec.Bptc;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.voice.VoiceCoding;
import org.pmrstack.phy.SoftBits;

/** Cuts a received frame into the blocks of the codes that it carries. */
public final class FrameBlocks {
  private static final Map<DataType, String> DMR_CODES =
      Map.of(
          DataType.PI_HEADER, "dmr.pi-header",
          DataType.VOICE_LC_HEADER, "dmr.voice-lc-header",
          DataType.TERMINATOR_WITH_LC, "dmr.terminator",
          DataType.CSBK, "dmr.csbk",
          DataType.MBC_HEADER, "dmr.mbc-header",
          DataType.DATA_HEADER, "dmr.data-header",
          DataType.USBD, "dmr.usbd",
          DataType.RATE_3_4_DATA, "dmr.trellis",
          DataType.RATE_1_DATA, "dmr.rate1");

  private final List<Block> blocks = new ArrayList<>();

  /** The soft bits of one codeword, and the name of its code. */
  public record Block(String code, SoftBits bits) {}

  private FrameBlocks() {}

  /**
   * The blocks of a frame. Where two codes can read the same bits, each has a block.
   *
   * @param protocol as the frame's JSON names it, and so its kind
   */
  public static List<Block> of(String protocol, String kind, SoftBits frame) {
    FrameBlocks found = new FrameBlocks();
    switch (protocol) {
      case "dmr" -> found.dmr(kind, frame);
      case "dpmr" -> found.dpmr(kind, frame);
      case "nxdn48", "nxdn96", "t102" -> found.nxdn(kind, descrambled(frame));
      case "dcr" -> found.dcr(descrambled(frame));
      default -> {}
    }
    return found.blocks;
  }

  private void dmr(String kind, SoftBits frame) {
    if (kind.equals("reverse_channel")) {
      return;
    }
    SoftBits burst = last(frame, Burst.BITS);
    if (kind.matches("voice(_[a-f])?")) {
      voice(SoftBits.concat(burst.slice(0, 108), burst.slice(156, Burst.BITS)));
    }
    for (DataType type : DataType.values()) {
      if (type.id().equals(kind)) {
        add("golay-20-8", SoftBits.concat(burst.slice(98, 108), burst.slice(156, 166)));
        if (type.fec().equals(Bptc.BPTC_196_96)) {
          add("dmr.bptc196", DataBurst.codedPayloadOf(burst));
        }
        if (DMR_CODES.containsKey(type)) {
          add(DMR_CODES.get(type), DataBurst.codedPayloadOf(burst));
        }
      }
    }
  }

  private void dpmr(String kind, SoftBits frame) {
    switch (kind) {
      case "header", "appended" -> {
        add("dpmr.header", last(frame, AppendedFrame.BITS).slice(0, 120));
        add("dpmr.header", last(frame, 120));
      }
      case "voice", "data", "payload" -> {
        SoftBits whole = last(frame, PayloadFrame.BITS);
        add("dpmr.cch", whole.slice(ColourCode.BITS, PayloadFrame.TRAFFIC_AT));
        if (kind.equals("voice")) {
          voice(whole.slice(PayloadFrame.TRAFFIC_AT, PayloadFrame.BITS));
        }
      }
      case "end" -> {
        add("dpmr.end-restart", last(frame, 72));
        add("dpmr.end-continuous", last(frame, 72));
      }
      default -> {}
    }
  }

  private void nxdn(String kind, SoftBits frame) {
    SoftBits body = frame.slice(Framing.BODY_START, Framing.FRAME_BITS);
    switch (kind) {
      case "udch", "facch2" -> add("nxdn.udch", body);
      case "cac" -> add("nxdn.cac", body.slice(0, 300));
      case "long_cac" -> add("nxdn.cac-long", body.slice(0, 252));
      case "short_cac" -> add("nxdn.cac-short", body.slice(0, 252));
      case "voice" -> traffic(frame, Half.Kind.VOICE, Half.Kind.VOICE);
      case "facch1_voice" -> traffic(frame, Half.Kind.FACCH1, Half.Kind.VOICE);
      case "voice_facch1" -> traffic(frame, Half.Kind.VOICE, Half.Kind.FACCH1);
      case "facch1", "facch3", "udch2" -> traffic(frame, Half.Kind.FACCH1, Half.Kind.FACCH1);
      default -> {}
    }
  }

  private void dcr(SoftBits frame) {
    Rich.decode(frame.hard().slice(Framing.SYNC.length(), Framing.BODY_START))
        .ifPresent(rich -> traffic(frame, rich.half(0), rich.half(1)));
  }

  private void traffic(SoftBits frame, Half.Kind... halves) {
    add("nxdn.sacch", frame.slice(Framing.BODY_START, Framing.HALVES_START));
    add("nxdn.scch", frame.slice(Framing.BODY_START, Framing.HALVES_START));
    for (int half = 0; half < halves.length; half++) {
      int from = Framing.HALVES_START + half * Half.BITS;
      if (halves[half] == Half.Kind.VOICE) {
        voice(frame.slice(from, from + Half.BITS));
      } else if (halves[half] == Half.Kind.FACCH1) {
        add("nxdn.facch1", frame.slice(from, from + Half.BITS));
      }
    }
  }

  private void voice(SoftBits speech) {
    for (int from = 0; from < speech.length(); from += VoiceCoding.CODED_BITS) {
      add("voice", speech.slice(from, from + VoiceCoding.CODED_BITS));
    }
  }

  private void add(String code, SoftBits bits) {
    blocks.add(new Block(code, bits));
  }

  private static SoftBits descrambled(SoftBits frame) {
    return Framing.descramble(last(frame, Framing.FRAME_BITS));
  }

  private static SoftBits last(SoftBits frame, int bits) {
    checkArgument(frame.length() >= bits, "%s ratios are too few for this frame", frame.length());
    return frame.slice(frame.length() - bits, frame.length());
  }
}
