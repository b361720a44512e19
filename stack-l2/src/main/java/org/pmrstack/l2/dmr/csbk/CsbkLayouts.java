package org.pmrstack.l2.dmr.csbk;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import org.pmrstack.l2.Layout;
import org.pmrstack.l2.internal.FeatureSets;
import org.pmrstack.phy.Bits;

/** What the layouts of all control blocks share, and the choice among them. */
final class CsbkLayouts {
  private CsbkLayouts() {}

  /** The two flags before the opcode. */
  static <R extends Record> Layout.Builder<R> start(Class<R> type) {
    return Layout.of(type).constant("last_block", 1, 1).constant("protect", 1, 0);
  }

  static <R extends Record> Layout.Builder<R> start(Class<R> type, int opcode, int fid) {
    return start(type).constant("opcode", 6, opcode).constant("fid", 8, fid);
  }

  /** Ends a layout in the usual way. */
  static <R extends Record> Layout<R> targetAndSource(Layout.Builder<R> start) {
    return start.unsigned("target", 24).unsigned("source", 24).build(Csbk.BITS);
  }

  /** A map as a list for JSON. */
  static List<Map<String, Integer>> pairs(
      Map<Integer, Integer> map, String keyName, String valueName) {
    return map.entrySet().stream()
        .<Map<String, Integer>>map(
            pair -> ImmutableMap.of(keyName, pair.getKey(), valueName, pair.getValue()))
        .toList();
  }

  /** The same block under another feature set. */
  static Bits withFid(Bits block, int fid) {
    return Bits.concat(block.slice(0, 8), Bits.of(fid, 8), block.slice(16, Csbk.BITS));
  }

  static List<Layout<?>> all() {
    return ImmutableList.<Layout<?>>builder()
        .add(Csbk.BsOutboundActivation.LAYOUT)
        .addAll(Known.ALL)
        .build();
  }

  static Csbk decode(Bits bits, boolean outbound) {
    // Opcode 56 wakes a base station, but is a grant when one sends it. No grant is for channel 0.
    if (Csbk.BsOutboundActivation.LAYOUT.matches(bits) && (!outbound || bits.getInt(16, 12) == 0)) {
      return Csbk.BsOutboundActivation.LAYOUT.decode(bits).orElseThrow();
    }
    Csbk csbk = Layout.decodeAny(Csbk.class, Known.ALL, bits).orElseThrow();
    if (csbk instanceof CapacityPlus.StatusSegment segment
        && segment.position() == CapacityPlus.Position.SINGLE) {
      CapacityPlus.ChannelStatus status = CapacityPlus.ChannelStatus.of(segment, segment.list());
      return status.segments().size() == 1 ? status : segment;
    }
    if (csbk instanceof Csbk.Raw raw
        && FeatureSets.isHytera(raw.fid())
        && decode(withFid(bits, FeatureSets.STANDARD), outbound) instanceof Tier3 standard) {
      return new Csbk.HyteraTier3(raw.fid(), standard);
    }
    return csbk;
  }

  /** A holder class, because the layouts call the outer class while they are being built. */
  private static final class Known {
    static final List<Layout<?>> ALL =
        List.of(
            Tier3.Aloha.LAYOUT,
            CapacityPlus.StatusSegment.LAYOUT,
            Csbk.Preamble.LAYOUT,
            Csbk.VoiceRequest.LAYOUT,
            Csbk.AnswerResponse.LAYOUT,
            Csbk.ChannelTiming.LAYOUT,
            Csbk.NegativeAcknowledgement.LAYOUT,
            Tier3.Ahoy.LAYOUT,
            Tier3.Ackvitation.LAYOUT,
            Tier3.RandomAccess.LAYOUT,
            Tier3.Acknowledgement.LAYOUT,
            Tier3.Maintenance.LAYOUT,
            Tier3.Clear.LAYOUT,
            Tier3.Protect.LAYOUT,
            Tier3.ChannelGrant.LAYOUT,
            Tier3.Move.LAYOUT,
            Announcement.ControlChannels.LAYOUT,
            Announcement.CallTimers.LAYOUT,
            Announcement.VoteNow.LAYOUT,
            Announcement.LocalTime.LAYOUT,
            Announcement.MassRegistration.LAYOUT,
            Announcement.AdjacentSite.LAYOUT,
            Announcement.Raw.LAYOUT,
            CapacityPlus.Preamble.LAYOUT,
            CapacityPlus.Neighbours.LAYOUT,
            CapacityMax.ChannelUpdate.LAYOUT,
            CapacityMax.DoubleChannelUpdate.LAYOUT,
            ConnectPlus.Neighbours.LAYOUT,
            ConnectPlus.VoiceGrant.LAYOUT,
            ConnectPlus.DataGrant.LAYOUT,
            ConnectPlus.DataEnd.LAYOUT,
            Xpt.SiteState.LAYOUT,
            Xpt.AdjacentSites.LAYOUT,
            MakerBlocks.RadioCheck.LAYOUT,
            MakerBlocks.EmergencyAlarm.LAYOUT,
            MakerBlocks.CapacityPlusWindow.LAYOUT,
            MakerBlocks.CapacityPlusWindowGrant.LAYOUT,
            MakerBlocks.ConnectPlusFile.LAYOUT,
            MakerBlocks.ConnectPlusRegistration.LAYOUT,
            MakerBlocks.ConnectPlusRegistrationAnswer.LAYOUT,
            MakerBlocks.ConnectPlusAffiliation.LAYOUT,
            MakerBlocks.ConnectPlusWindow.LAYOUT,
            MakerBlocks.ConnectPlusWindowGrant.LAYOUT,
            MakerBlocks.HyteraTalker.LAYOUT,
            MakerBlocks.HyteraTextWaiting.LAYOUT,
            MakerBlocks.XptPreamble.LAYOUT,
            Csbk.Raw.LAYOUT);
  }
}
