package org.pmrstack.l3.trunking;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.csbk.Xpt;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.ShortLc;

/** Tells a site what Hytera XPT's messages say. None of them gives the site's own number. */
final class XptSignalling {
  /** The handshake by which a radio only stops another's call. */
  private static final int FREE_THE_CHANNEL = 2;

  private final Site site;

  /** The site state gives a called radio only as a hash, so each set-up's target is remembered. */
  private final Map<Integer, Integer> radiosByHash = new HashMap<>();

  XptSignalling(Site site) {
    this.site = site;
  }

  void accept(Pdu pdu) {
    if (pdu instanceof ShortLc.XptSite own) {
      site.restOn(own.freeRepeater());
    } else if (pdu instanceof Xpt.SiteState state) {
      site.restOn(state.freeRepeater());
      state.groups().forEach((lsn, group) -> underWay(lsn, group, true));
      state
          .radioHashes()
          .forEach((lsn, hash) -> underWay(lsn, radiosByHash.getOrDefault(hash, 0), false));
    } else if (pdu instanceof Xpt.AdjacentSites list) {
      list.freeRepeaterBySite()
          .forEach(
              (other, free) -> site.addNeighbour(SiteId.of(other), DmrSignalling.numbered(free)));
    } else if (pdu instanceof LinkControl.XptVoiceUser user) {
      site.restOn(user.freeRepeater());
      remember(user.group(), user.target());
    } else if (pdu instanceof LinkControl.XptCallSetup setup) {
      site.restOn(setup.freeRepeater());
      remember(setup.group(), setup.target());
      if (setup.repeater() != 0 && setup.handshake() != FREE_THE_CHANNEL) {
        site.grant(
            OptionalInt.of(setup.source()),
            setup.target(),
            setup.repeater(),
            OptionalInt.empty(),
            kind(setup.group(), setup.target()));
      }
    }
  }

  private void remember(boolean group, int target) {
    if (!group) {
      radiosByHash.put(Xpt.hash(target), target);
    }
  }

  private void underWay(int lsn, int target, boolean group) {
    if (target != 0) {
      site.grant(
          OptionalInt.empty(),
          target,
          DmrSignalling.repeater(lsn),
          OptionalInt.of(2 - lsn % 2),
          kind(group, target));
    }
  }

  /** Nothing that is understood in these messages tells speech from data. */
  private static CallKind kind(boolean group, int target) {
    return CallKind.UNKNOWN
        .withGroup(group)
        .withEmergency(group && LinkControl.XptCallSetup.isEmergencyGroup(target));
  }
}
