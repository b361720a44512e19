package org.pmrstack.l3.trunking;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.Table;
import java.util.Map;
import java.util.OptionalInt;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.app.ConnectPlusChannels;
import org.pmrstack.l2.dmr.app.Delivery;
import org.pmrstack.l2.dmr.csbk.AbsoluteChannel;
import org.pmrstack.l2.dmr.csbk.Announcement;
import org.pmrstack.l2.dmr.csbk.CapacityMax;
import org.pmrstack.l2.dmr.csbk.CapacityPlus;
import org.pmrstack.l2.dmr.csbk.ConnectPlus;
import org.pmrstack.l2.dmr.csbk.Csbk;
import org.pmrstack.l2.dmr.csbk.Mbc;
import org.pmrstack.l2.dmr.csbk.Tier3;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.ShortLc;
import org.pmrstack.l2.dmr.lc.SystemCode;

/** Tells a site what DMR's trunking messages say. */
final class DmrSignalling {
  private static final OptionalInt UNKNOWN = OptionalInt.empty();
  private static final CallKind GROUP_VOICE = CallKind.VOICE.withGroup(true);

  private final Site site;
  private final XptSignalling xpt;

  /** A Connect Plus network's frequencies in Hz, by site and repeater. */
  private final Table<Integer, Integer, Long> listedHz = HashBasedTable.create();

  private int listedNetwork;

  DmrSignalling(Site site) {
    this.site = site;
    xpt = new XptSignalling(site);
  }

  void accept(Pdu pdu) {
    if (pdu instanceof Mbc mbc && mbc.absoluteChannel().isPresent()) {
      AbsoluteChannel given = mbc.absoluteChannel().get();
      tier3(mbc.header(), OptionalInt.of(given.channel()), given.receiveHz());
    } else {
      tier3(pdu, UNKNOWN, 0);
      capacity(pdu);
      connectPlus(pdu);
      xpt.accept(pdu);
    }
  }

  /** A multi-block message's last block names the channel in place of its header. */
  private void tier3(Pdu heard, OptionalInt absolute, long absoluteHz) {
    Pdu pdu = heard instanceof Csbk.HyteraTier3 hytera ? hytera.block() : heard;
    if (pdu instanceof Tier3.Aloha aloha) {
      site.identify(idOf(aloha.access().system()));
    } else if (pdu instanceof ShortLc.SystemParameters parameters) {
      site.identify(idOf(parameters.system()));
    } else if (pdu instanceof ShortLc.PayloadParameters parameters) {
      site.identify(idOf(parameters.system()));
    } else if (pdu instanceof Announcement announcement) {
      site.identify(idOf(announcement.access().system()));
    }
    absolute.ifPresent(channel -> site.learnChannel(channel, absoluteHz));
    if (pdu instanceof Announcement.OtherSite other) {
      site.addNeighbour(
          idOf(other.neighbour()), absolute.isPresent() ? absolute : numbered(other.channel()));
    } else if (pdu instanceof Tier3.ChannelGrant grant
        && (absolute.isPresent() || numbered(grant.channel()).isPresent())) {
      int channel = absolute.orElse(grant.channel());
      CallKind kind =
          CallKind.of(grant.voice()).withGroup(grant.group()).withEmergency(grant.emergency());
      grant(OptionalInt.of(grant.source()), grant.target(), channel, grant.secondSlot(), kind);
    }
  }

  private void capacity(Pdu pdu) {
    if (pdu instanceof CapacityPlus any) {
      site.restOn(repeater(any.restLsn()));
    } else if (pdu instanceof LinkControl.CapacityPlusVoiceUser user) {
      site.restOn(repeater(user.restLsn()));
    } else if (pdu instanceof LinkControl.CapacityPlusIndividualUser user) {
      site.restOn(repeater(user.restLsn()));
    }
    if (pdu instanceof ShortLc.CapacityPlusSite own) {
      site.identify(SiteId.of(own.site()));
      site.restOn(repeater(own.restLsn()));
    } else if (pdu instanceof CapacityPlus.Neighbours list) {
      // The short LC has a wider field for the site, and so the last word.
      if (site.id().isEmpty()) {
        site.identify(SiteId.of(list.site()));
      }
      list.restLsnBySite()
          .forEach((other, lsn) -> site.addNeighbour(SiteId.of(other), numbered(repeater(lsn))));
    } else if (pdu instanceof CapacityPlus.ChannelStatus status) {
      underWay(status.groups(), GROUP_VOICE);
      underWay(status.radios(), CallKind.UNKNOWN.withGroup(false));
    } else if (pdu instanceof CapacityMax.ChannelUpdate update) {
      underWay(update.channel(), update.slot1Group(), update.slot2Group());
    } else if (pdu instanceof CapacityMax.DoubleChannelUpdate update) {
      underWay(update.channel(), update.slot1Group(), update.slot2Group());
      underWay(update.otherChannel(), update.otherSlot1Group(), update.otherSlot2Group());
    }
  }

  private void connectPlus(Pdu pdu) {
    if (pdu instanceof ShortLc.ConnectPlusSite own) {
      site.identify(SiteId.of(own.network(), own.site()));
      learnListedChannels();
    } else if (pdu instanceof Delivery delivery
        && delivery.content() instanceof ConnectPlusChannels file) {
      if (file.network() != listedNetwork) {
        listedHz.clear();
        listedNetwork = file.network();
      }
      file.repeaters()
          .forEach(each -> listedHz.put(each.site(), each.repeater(), each.downlinkHz()));
      learnListedChannels();
    } else if (pdu instanceof ConnectPlus.Neighbours list) {
      list.sites().forEach(other -> site.addNeighbour(SiteId.of(other), UNKNOWN));
    } else if (pdu instanceof ConnectPlus.VoiceGrant grant && grant.repeater() != 0) {
      boolean named = grant.kind() == 2 || grant.kind() == 3;
      CallKind kind = named ? CallKind.VOICE.withGroup(grant.kind() == 2) : CallKind.VOICE;
      grant(
          OptionalInt.of(grant.source()),
          grant.target(),
          grant.repeater(),
          grant.secondSlot(),
          kind);
    } else if (pdu instanceof ConnectPlus.DataGrant grant && grant.repeater() != 0) {
      grant(UNKNOWN, grant.target(), grant.repeater(), grant.secondSlot(), CallKind.DATA);
    }
  }

  private void learnListedChannels() {
    site.id()
        .filter(own -> own.network().equals(OptionalInt.of(listedNetwork)))
        .ifPresent(own -> listedHz.row(own.site()).forEach(site::learnChannel));
  }

  private void underWay(Map<Integer, Integer> targetsByLsn, CallKind kind) {
    targetsByLsn.forEach(
        (lsn, target) -> grant(UNKNOWN, target, repeater(lsn), lsn % 2 == 0, kind));
  }

  private void underWay(int channel, int slot1Group, int slot2Group) {
    if (channel != 0 && slot1Group != 0) {
      grant(UNKNOWN, slot1Group, channel, false, GROUP_VOICE);
    }
    if (channel != 0 && slot2Group != 0) {
      grant(UNKNOWN, slot2Group, channel, true, GROUP_VOICE);
    }
  }

  private void grant(
      OptionalInt source, int target, int channel, boolean secondSlot, CallKind kind) {
    site.grant(source, target, channel, OptionalInt.of(secondSlot ? 2 : 1), kind);
  }

  /** No channel has the number 0, and 4095 only says that another block gives the frequencies. */
  static OptionalInt numbered(int channel) {
    return channel == 0 || channel == Tier3.ABSOLUTE_CHANNEL ? UNKNOWN : OptionalInt.of(channel);
  }

  /** Capacity Plus and XPT number the slots of all their repeaters in one run from 1. */
  static int repeater(int lsn) {
    return (lsn + 1) / 2;
  }

  private static SiteId idOf(SystemCode code) {
    return SiteId.of(code.network(), code.site());
  }
}
