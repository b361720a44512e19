package org.pmrstack.l3.trunking;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.nxdn.BroadcastMessage;
import org.pmrstack.l2.nxdn.BroadcastMessage.ChannelAccess;
import org.pmrstack.l2.nxdn.CallHead;
import org.pmrstack.l2.nxdn.LocationId;
import org.pmrstack.l2.nxdn.Scch;
import org.pmrstack.l2.nxdn.TrunkingMessage;
import org.pmrstack.l2.nxdn.TrunkingMessage.Assignment;
import org.pmrstack.l2.nxdn.TrunkingMessage.DirectAssgn;
import org.pmrstack.l3.event.Message;

/** Tells a site what NXDN's Type-C and Type-D messages say. */
final class NxdnSignalling {
  /** The types of the voice assignments are this and the one below. Those for data are higher. */
  private static final int VCALL_ASSGN_DUP = 0x05;

  private final Site site;

  /** How the site names its channels, which decides how its assignments are read. */
  private @Nullable ChannelAccess access;

  NxdnSignalling(Site site) {
    this.site = site;
  }

  void accept(Pdu pdu) {
    if (pdu instanceof BroadcastMessage.SiteInfo info) {
      site.identify(idOf(info.location()));
      access = info.access();
    } else if (pdu instanceof BroadcastMessage.SrvInfo info) {
      site.identify(idOf(info.location()));
    } else if (pdu instanceof BroadcastMessage.AdjSiteInfo info) {
      info.sites().forEach(s -> site.addNeighbour(idOf(s.location()), OptionalInt.of(s.channel())));
    } else if (pdu instanceof Assignment assignment
        && (access == null || !access.directFrequency())) {
      boolean voice =
          pdu instanceof TrunkingMessage.VcallAssgn || pdu instanceof TrunkingMessage.VcallAssgnDup;
      grant(assignment.head(), assignment.channel(), voice);
    } else if (pdu instanceof DirectAssgn direct) {
      assign(direct);
    } else if (pdu instanceof Scch.Site notice && notice.notice() == Scch.Notice.SITE_ID) {
      site.identify(SiteId.of(notice.second()));
    } else if (pdu instanceof Scch.Info4 call && call.repeater() != Scch.Info4.CALL_OVER) {
      site.grant(
          OptionalInt.empty(),
          call.target(),
          call.repeater(),
          OptionalInt.empty(),
          CallKind.UNKNOWN);
    }
  }

  private void assign(DirectAssgn direct) {
    int number = direct.outboundNumber();
    if (access != null) {
      access.frequencyHz(number).ifPresent(hz -> site.learnChannel(number, hz));
    }
    grant(direct.head(), number, direct.messageType() <= VCALL_ASSGN_DUP);
  }

  /**
   * The message in the form that this site uses. A receiver that has just come back from a call has
   * forgotten that form, and reads a frequency's assignment as a channel's.
   */
  Pdu inSiteForm(Message message) {
    if (access != null && access.directFrequency() && message.pdu() instanceof Assignment) {
      return DirectAssgn.decode(message.payload()).map(Pdu.class::cast).orElse(message.pdu());
    }
    return message.pdu();
  }

  private void grant(CallHead head, int channel, boolean voice) {
    CallKind kind = new CallKind(CallKind.of(voice).service(), head.group(), head.emergency());
    site.grant(OptionalInt.of(head.source()), head.target(), channel, OptionalInt.empty(), kind);
  }

  private static SiteId idOf(LocationId location) {
    return SiteId.of(location.system(), location.site());
  }
}
