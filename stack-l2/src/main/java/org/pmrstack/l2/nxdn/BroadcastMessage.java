package org.pmrstack.l2.nxdn;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.phy.Bits;

/** What a Type-C site says of itself (TS 1-A clause 6.4.3). Channel 0 stands for none. */
public sealed interface BroadcastMessage extends NxdnMessage {
  /** The control channel's superframe (6.5.35). */
  record ChannelStructure(
      int bcchFrames, int groups, int pagingFrames, int multipurposeFrames, int iterations) {}

  /** What a site offers (6.5.33). */
  record Services(
      boolean multiSite,
      boolean multiSystem,
      boolean registration,
      boolean groupRegistration,
      boolean authentication,
      boolean compositeControl,
      boolean voiceCall,
      boolean dataCall,
      boolean shortData,
      boolean statusCall,
      boolean telephone,
      boolean ipNetwork) {}

  /**
   * How channels are named (6.5.36). Version 1.3 leaves all 24 bits to the system; the first six
   * are read as in later versions, which were not at hand.
   *
   * @param directFrequency whether assignments are {@link TrunkingMessage.DirectAssgn}
   */
  record ChannelAccess(boolean directFrequency, int stepCode, int baseCode, int accessRest) {
    /** The frequency with this number; empty unless the step and the base are known ones. */
    public OptionalLong frequencyHz(int number) {
      if (!directFrequency || stepCode < 2 || baseCode < 1 || baseCode > 3) {
        return OptionalLong.empty();
      }
      long baseHz = baseCode == 1 ? 100_000_000 : baseCode == 2 ? 330_000_000 : 400_000_000;
      return OptionalLong.of(baseHz + number * (stepCode == 2 ? 1250L : 3125L));
    }
  }

  /**
   * The site's configuration (6.4.3.1).
   *
   * @param restriction the 24 bits of clause 6.5.34
   */
  record SiteInfo(
      LocationId location,
      ChannelStructure structure,
      Services services,
      int restriction,
      ChannelAccess access,
      int version,
      int adjacentSites,
      int controlChannel1,
      int controlChannel2)
      implements BroadcastMessage {}

  /** The site's services (6.4.3.2). */
  record SrvInfo(LocationId location, Services services, int restriction)
      implements BroadcastMessage {}

  /** Control channels in use, about to be, or added to or taken from the candidates (6.4.3.3). */
  record CchInfo(
      LocationId location,
      boolean current,
      boolean next,
      boolean added,
      boolean deleted,
      int controlChannel1,
      int controlChannel2)
      implements BroadcastMessage {}

  /** A neighbour, with its place in the site's list and its control channel. */
  record AdjacentSite(LocationId location, int siteNumber, int channel) {}

  /** Up to four neighbours (6.4.3.4). A FACCH1 or half a CAC holds one, a whole CAC three. */
  record AdjSiteInfo(List<AdjacentSite> sites) implements BroadcastMessage {
    static final int TYPE = 0x1B;

    /** Copies the list. */
    public AdjSiteInfo {
      checkArgument(sites.size() <= 4, "at most 4 sites fit, not %s", sites.size());
      sites = List.copyOf(sites);
    }

    static AdjSiteInfo decode(Bits bits) {
      int size = MessageLayouts.ADJACENT_SITE.length();
      List<AdjacentSite> sites = new ArrayList<>();
      for (int at = 8; at + size <= bits.length() && sites.size() < 4; at += size) {
        MessageLayouts.ADJACENT_SITE
            .decode(bits.slice(at, at + size))
            .filter(site -> site.location().locationId() != 0)
            .ifPresent(sites::add);
      }
      return new AdjSiteInfo(sites);
    }

    @Override
    public String type() {
      return "adj_site_info";
    }

    @Override
    public Map<String, Object> fields() {
      return Map.of(
          "sites",
          sites.stream().map(s -> Catalogue.fields(MessageLayouts.ADJACENT_SITE, s)).toList());
    }

    @Override
    public Bits toBits() {
      Bits.Builder bits = Bits.builder(168).append(TYPE, 8);
      sites.forEach(site -> bits.append(MessageLayouts.ADJACENT_SITE.encode(site)));
      return bits.build();
    }
  }

  /** A {@link CchInfo} from a site that assigns frequencies, with the first of its two channels. */
  record DirectCchInfo(
      LocationId location,
      boolean current,
      boolean next,
      boolean added,
      boolean deleted,
      int bandwidth,
      int outboundNumber,
      int inboundNumber)
      implements BroadcastMessage {
    /** After an octet of unknown use, a whole CAC has room for a second pair of numbers. */
    private static final int SECOND_AT = 80;

    @Override
    public Map<String, Object> fieldsIn(Bits payload) {
      if (payload.length() < SECOND_AT + 32 || payload.getInt(SECOND_AT, 16) == 0) {
        return fields();
      }
      return new Fields(fields())
          .put("outbound_number2", payload.getInt(SECOND_AT, 16))
          .put("inbound_number2", payload.getInt(SECOND_AT + 16, 16))
          .build();
    }
  }

  /** A neighbour of a site that assigns frequencies, with its control channel's. */
  record DirectSite(LocationId location, int siteNumber, int bandwidth, int outboundNumber) {}

  /** An {@link AdjSiteInfo} from such a site. */
  record DirectAdjSiteInfo(List<DirectSite> sites) implements BroadcastMessage {
    /** Copies the list. */
    public DirectAdjSiteInfo {
      checkArgument(sites.size() <= 2, "at most 2 sites fit, not %s", sites.size());
      sites = List.copyOf(sites);
    }

    static DirectAdjSiteInfo decode(Bits bits) {
      return new DirectAdjSiteInfo(
          Stream.of(8, 56)
              .filter(at -> at + 48 <= bits.length())
              .flatMap(at -> LaterLayouts.DIRECT_SITE.decode(bits.slice(at, at + 48)).stream())
              .filter(site -> site.location().locationId() != 0)
              .toList());
    }

    @Override
    public String type() {
      return "adj_site_info";
    }

    @Override
    public Map<String, Object> fields() {
      return Map.of(
          "sites", sites.stream().map(s -> Catalogue.fields(LaterLayouts.DIRECT_SITE, s)).toList());
    }

    @Override
    public Bits toBits() {
      Bits.Builder bits = Bits.builder(104).append(AdjSiteInfo.TYPE, 8);
      sites.forEach(site -> bits.append(LaterLayouts.DIRECT_SITE.encode(site)));
      return bits.build();
    }
  }

  /** The site has lost its controller (6.4.3.5). */
  record FailStatInfo(LocationId location, boolean failSoft, int callTimer)
      implements BroadcastMessage {}
}
