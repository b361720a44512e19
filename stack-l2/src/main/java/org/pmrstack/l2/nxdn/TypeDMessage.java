package org.pmrstack.l2.nxdn;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pmrstack.phy.Bits;

/**
 * The messages that Type-D trunking has beside Type-C's, or lays out in its own way. TS 1-E was not
 * at hand, so they follow one open decoder, and are not confirmed on air.
 */
public sealed interface TypeDMessage extends NxdnMessage {
  /** A site's identity. Its system code is unique only among one integrator's. */
  record SystemId(int integrator, int system, int site) {}

  /** A radio asks for a call. */
  record CallReq(CallHead head) implements TypeDMessage, Addressed {}

  /** The site queues or refuses it. */
  record CallResp(CallHead head, int cause) implements TypeDMessage, Addressed {}

  /** The site's answer to going off hook. */
  record ConnResp(CallHead head, int cause) implements TypeDMessage, Addressed {}

  /** The site's services, under the type {@code srv_info}. */
  record SystemInfo(SystemId id, BroadcastMessage.Services services, int restriction)
      implements TypeDMessage {}

  /** A neighbour. The top bit of its 5-bit option marks an isolated site. */
  record NearSite(int option, SystemId id) {}

  /** Up to two neighbours, under the type {@code adj_site_info}. */
  record NearSites(int page, List<NearSite> sites) implements TypeDMessage {
    private static final int BITS = 80;

    /** Copies the list. */
    public NearSites {
      checkArgument(page >> 1 == 0, "the page is 0 or 1, not %s", page);
      checkArgument(sites.size() <= 2, "at most 2 sites fit, not %s", sites.size());
      sites = List.copyOf(sites);
    }

    static NearSites decode(Bits bits) {
      return new NearSites(
          bits.bit(15),
          Stream.of(16, 48)
              .filter(at -> at + 32 <= bits.length())
              .flatMap(at -> TypeDLayouts.NEAR_SITE.decode(bits.slice(at, at + 32)).stream())
              .filter(near -> near.id().system() != 0 || near.id().site() != 0)
              .toList());
    }

    @Override
    public String type() {
      return "adj_site_info";
    }

    @Override
    public Map<String, Object> fields() {
      return ImmutableMap.of(
          "page", page, "sites", sites.stream().map(TypeDLayouts.NEAR_SITE::fields).toList());
    }

    @Override
    public Bits toBits() {
      Bits.Builder bits =
          Bits.builder(BITS).append(BroadcastMessage.AdjSiteInfo.TYPE, 8).append(page, 8);
      sites.forEach(site -> bits.append(TypeDLayouts.NEAR_SITE.encode(site)));
      return bits.build().padTo(BITS);
    }
  }

  /** The answer to a registration, with the radio's repeaters and its IDs as a visitor. */
  record HomeRegResp(
      MobilityMessage.RegResp answer,
      int homeRepeater,
      int secondHomeRepeater,
      int visitorId,
      int visitorGroupId)
      implements TypeDMessage {}

  /** The answer to joining a group, with that group's ID for a visitor. */
  record VisitorGrpRegResp(MobilityMessage.GrpRegResp answer, int visitorGroupId)
      implements TypeDMessage {}

  /** An authentication challenge. */
  record AuthChallenge(int parameter) implements TypeDMessage {}

  /** The 56-bit answer to one. */
  record AuthAnswer(Bits value) implements TypeDMessage {}

  /** Starts data that is written to a radio, as a {@link DataMessage.DcallHeader} would. */
  record DataWriteHeader(CallHead head, Cipher cipher, DataMessage.PacketInfo packet, Bits iv)
      implements TypeDMessage, Addressed {}

  /** 18 octets of such data. */
  record DataWriteBlock(int frameNumber, int blockNumber, Bits data) implements TypeDMessage {}

  /** The answer to it. */
  record DataWriteAck(
      CallHead head, DataMessage.Response response, int fragmentCount, int errorBlocks)
      implements TypeDMessage, Addressed {}
}
