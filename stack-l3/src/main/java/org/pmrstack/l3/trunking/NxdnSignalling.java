package org.pmrstack.l3.trunking;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.nxdn.BroadcastMessage;
import org.pmrstack.l2.nxdn.BroadcastMessage.ChannelAccess;
import org.pmrstack.l2.nxdn.CallHead;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.LocationId;
import org.pmrstack.l2.nxdn.NxdnMessage;
import org.pmrstack.l2.nxdn.Scch;
import org.pmrstack.l2.nxdn.SiteType;
import org.pmrstack.l2.nxdn.TrunkingMessage;
import org.pmrstack.l2.nxdn.TrunkingMessage.Assignment;
import org.pmrstack.l2.nxdn.TrunkingMessage.DirectAssgn;
import org.pmrstack.l2.nxdn.TypeDMessage;
import org.pmrstack.l3.event.Message;

/** Tells a site what NXDN's Type-C and Type-D messages say. */
final class NxdnSignalling {
  /** The types of the voice assignments are this and the one below. Those for data are higher. */
  private static final int VCALL_ASSGN_DUP = 0x05;

  private static final int SHORTEST_ON_AIR_BITS = 72;
  private static final Lich CONTROL_CHANNEL = Lich.of(Lich.RfChannel.RCCH, Lich.Content.CAC, true);

  private final Site site;

  /** How the site names its channels, which decides how its assignments are read. */
  private @Nullable ChannelAccess access;

  NxdnSignalling(Site site) {
    this.site = site;
  }

  void accept(Pdu pdu) {
    if (pdu instanceof BroadcastMessage broadcast) {
      describe(broadcast);
    } else if (pdu instanceof Assignment assignment && !assignsFrequencies()) {
      boolean voice =
          pdu instanceof TrunkingMessage.VcallAssgn || pdu instanceof TrunkingMessage.VcallAssgnDup;
      grant(assignment.head(), assignment.channel(), voice);
    } else if (pdu instanceof DirectAssgn direct) {
      assign(direct.messageType(), direct.head(), direct.outboundNumber());
    } else if (pdu instanceof TrunkingMessage.ShortDirectAssgn direct) {
      assign(direct.messageType(), direct.head(), direct.outboundNumber());
    } else if (pdu instanceof Scch || pdu instanceof TypeDMessage) {
      acceptTypeD(pdu);
    }
  }

  private void describe(BroadcastMessage message) {
    if (message instanceof BroadcastMessage.SiteInfo info) {
      site.identify(idOf(info.location()));
      if (info.access().directFrequency() && !assignsFrequencies()) {
        // Those named so far were read in the wrong form.
        site.forgetNeighbours();
      }
      access = info.access();
    } else if (message instanceof BroadcastMessage.SrvInfo info) {
      site.identify(idOf(info.location()));
    } else if (message instanceof BroadcastMessage.AdjSiteInfo info) {
      info.sites().forEach(s -> site.addNeighbour(idOf(s.location()), OptionalInt.of(s.channel())));
    } else if (message instanceof BroadcastMessage.DirectAdjSiteInfo info) {
      for (BroadcastMessage.DirectSite near : info.sites()) {
        site.addNeighbour(idOf(near.location()), OptionalInt.of(near.outboundNumber()));
        learn(near.outboundNumber());
      }
    } else if (message instanceof BroadcastMessage.DirectCchInfo info) {
      learn(info.outboundNumber());
    }
  }

  private void acceptTypeD(Pdu pdu) {
    if (pdu instanceof TypeDMessage.SystemInfo info) {
      site.completeId(idOf(info.id()));
    } else if (pdu instanceof TypeDMessage.NearSites info) {
      info.sites().forEach(near -> site.addNeighbour(idOf(near.id()), OptionalInt.empty()));
    } else if (pdu instanceof Scch.Site notice && notice.notice() == Scch.Notice.SITE_ID) {
      // The SCCH has no room for the system, nor for more than five bits of the site.
      site.identify(
          site.id()
              .filter(known -> (known.site() & 0x1F) == notice.second())
              .orElse(SiteId.of(notice.second())));
    } else if (pdu instanceof Scch.Info4 call
        && call.repeater() != Scch.Info4.CALL_OVER
        && call.repeater() != 0) {
      site.grant(
          OptionalInt.empty(),
          call.target(),
          call.repeater(),
          OptionalInt.empty(),
          CallKind.UNKNOWN);
    }
  }

  private boolean assignsFrequencies() {
    return access != null && access.directFrequency();
  }

  private void assign(int messageType, CallHead head, int number) {
    learn(number);
    grant(head, number, messageType <= VCALL_ASSGN_DUP);
  }

  private void learn(int number) {
    if (access != null) {
      access.frequencyHz(number).ifPresent(hz -> site.learnChannel(number, hz));
    }
  }

  /**
   * The message in the form that this site uses. A receiver that has just come back from a call has
   * forgotten that form, and reads frequencies as channels.
   */
  Pdu inSiteForm(Message message) {
    Pdu pdu = message.pdu();
    boolean byChannel = pdu instanceof Assignment || pdu instanceof BroadcastMessage.AdjSiteInfo;
    return byChannel && assignsFrequencies() && message.payload().length() >= SHORTEST_ON_AIR_BITS
        ? NxdnMessage.decode(message.payload(), CONTROL_CHANNEL, SiteType.FREQUENCIES)
        : pdu;
  }

  private void grant(CallHead head, int channel, boolean voice) {
    CallKind kind = new CallKind(CallKind.of(voice).service(), head.group(), head.emergency());
    site.grant(OptionalInt.of(head.source()), head.target(), channel, OptionalInt.empty(), kind);
  }

  private static SiteId idOf(TypeDMessage.SystemId id) {
    return SiteId.of(id.system(), id.site());
  }

  private static SiteId idOf(LocationId location) {
    return SiteId.of(location.system(), location.site());
  }
}
