package org.pmrstack.l3.follow;

import com.google.common.collect.Comparators;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.nxdn.CallMessage;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.LiveEvent;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.TaggedEvent;
import org.pmrstack.l3.follow.Visits.Urgency;
import org.pmrstack.l3.follow.Visits.Visit;
import org.pmrstack.l3.live.SiteWatch;
import org.pmrstack.l3.trunking.Grant;
import org.pmrstack.l3.trunking.GrantedCall;
import org.pmrstack.l3.trunking.Site;
import org.pmrstack.l3.trunking.SiteChange;

/**
 * Waits at home, which is the control channel or the rest channel of the moment, and goes after the
 * grants that it hears. The tuner leaves a wanted call only for an emergency.
 */
final class SiteSteering implements Steering {
  /** Frequencies this close are one channel's, given twice. */
  private static final int SAME_CHANNEL_HZ = 1000;

  /** A rest channel moves because a call is about to start on it, which is worth waiting for. */
  private static final double OLD_REST_SECONDS = 0.2;

  /** A channel in the band costs nothing, and is kept for an answer that needs no new grant. */
  private static final double KEEP_SECONDS = 3;

  /** A rest channel that is silent for so long has moved unheard. Each is then tried in turn. */
  private static final double LOST_SECONDS = 30;

  private static final double HUNT_SECONDS = 3;

  private final TunedBand band;
  private final Site site;
  private final SiteWatch watch;
  private final Predicate<CallInfo> wanted;
  private final Predicate<CallInfo> wantedEmergency;
  private final Consumer<Integer> unmapped;
  private final Set<Integer> reportedUnmapped = new HashSet<>();
  private final Visits visits = new Visits();
  private final Map<Long, Double> keptUntil = new HashMap<>();
  private final long firstHomeHz;
  private long homeHz;
  private OptionalInt restChannel = OptionalInt.empty();
  private double homeDueSeconds;
  private double huntSeconds = LOST_SECONDS;

  SiteSteering(
      TunedBand band,
      Site site,
      long homeHz,
      Predicate<CallInfo> wanted,
      Consumer<Integer> unmapped) {
    this.band = band;
    this.site = site;
    this.homeHz = homeHz;
    this.wanted = wanted;
    this.unmapped = unmapped;
    firstHomeHz = homeHz;
    watch = new SiteWatch(site);
    wantedEmergency = wanted.and(call -> call.has(CallInfo.Flag.EMERGENCY));
  }

  @Override
  public void heard(CarrierReceiver carrier, LiveEvent event, Consumer<LiveEvent> listener) {
    // A receiver knows only what it has heard since it came, so the site's news is told from here.
    if (!(event instanceof SiteChange)) {
      listener.accept(event);
    }
    if (!(event instanceof TaggedEvent tagged)) {
      return;
    }
    long hz = carrier.frequencyHz();
    if (tagged.event() instanceof Call call) {
      visits.callEnded(hz, call, band.seconds());
    } else if (tagged.event() instanceof Frame frame) {
      heard(carrier, frame, tagged.callId());
    } else if (tagged.event() instanceof Message message) {
      site.hear(message).forEach(this::consider);
      followRest();
      watch.after(message).ifPresent(listener);
      if (message.pdu() instanceof CallMessage.TxRel && tagged.callId().isEmpty()) {
        visits.hangHeard(hz, message.channel(), band.seconds());
      }
    }
  }

  @Override
  public void steer() {
    double seconds = band.seconds();
    visits.advance(band);
    Urgency held = held();
    Visit next = null;
    for (Visit visit : visits.all()) {
      listenTo(visit.frequencyHz());
      if (band.isOpen(visit.frequencyHz())) {
        held = Comparators.max(held, visit.urgency());
      } else if (!band.holds(visit.frequencyHz())
          && (next == null || visit.urgency().compareTo(next.urgency()) > 0)) {
        next = visit;
      }
    }
    if (next != null && next.urgency().compareTo(held) > 0) {
      band.moveTo(next.frequencyHz(), homeHz, knownHz());
      listenTo(next.frequencyHz());
    } else if (held == Urgency.NONE && seconds >= homeDueSeconds) {
      huntIfLost();
      if (!band.holds(homeHz)) {
        band.moveTo(homeHz, homeHz, knownHz());
      }
    }
    listenTo(homeHz);
    keptUntil.values().removeIf(until -> until < seconds);
    band.closeIf(carrier -> !keptUntil.containsKey(carrier.frequencyHz()));
  }

  /** How urgent the calls are that are being heard. */
  private Urgency held() {
    Urgency held = Urgency.NONE;
    for (CarrierReceiver carrier : band.open()) {
      if (carrier.carries(wanted)) {
        keptUntil.put(carrier.frequencyHz(), band.seconds() + KEEP_SECONDS);
        held =
            Comparators.max(
                held, carrier.carries(wantedEmergency) ? Urgency.EMERGENCY : Urgency.CALL);
      }
    }
    return held;
  }

  private void listenTo(long hz) {
    if (band.holds(hz)) {
      if (!band.isOpen(hz) && band.open().size() == TrunkFollower.MAX_CHANNELS) {
        band.closeIf(this::isIdle);
      }
      band.listenTo(hz);
      keptUntil.put(hz, band.seconds() + KEEP_SECONDS);
    }
  }

  private boolean isIdle(CarrierReceiver carrier) {
    return carrier.frequencyHz() != homeHz
        && !carrier.carries(wanted)
        && visits.all().stream().noneMatch(visit -> visit.frequencyHz() == carrier.frequencyHz());
  }

  private void heard(CarrierReceiver carrier, Frame frame, OptionalLong callId) {
    huntSeconds = band.seconds() + LOST_SECONDS;
    if (callId.isPresent()) {
      if (carrier.named(callId.getAsLong()).map(wanted::test).orElse(true)) {
        visits.callHeard(carrier.frequencyHz(), frame.channel(), band.seconds());
      }
    } else if (frame.kind().equals(DataType.TERMINATOR_WITH_LC.id())) {
      visits.hangHeard(carrier.frequencyHz(), frame.channel(), band.seconds());
    }
  }

  private void consider(GrantedCall call) {
    Grant grant = call.grant();
    CallInfo info =
        new CallInfo(
            call.service().orElse(CallInfo.Service.VOICE),
            grant.source(),
            OptionalInt.of(grant.target()),
            call.group(),
            call.emergency() ? Set.of(CallInfo.Flag.EMERGENCY) : Set.of(),
            Map.of());
    if (!wanted.test(info)) {
      return;
    }
    if (grant.frequencyHz().isPresent()) {
      visits.grant(call, channelAt(grant.frequencyHz().getAsLong()), band.seconds());
    } else {
      reportUnmapped(grant.channel());
    }
  }

  private void followRest() {
    if (site.restChannel().isEmpty() || site.restChannel().equals(restChannel)) {
      return;
    }
    restChannel = site.restChannel();
    Long hz = site.channelMap().get(restChannel.getAsInt());
    if (hz == null) {
      reportUnmapped(restChannel.getAsInt());
    } else if (channelAt(hz) != homeHz) {
      homeDueSeconds = band.isOpen(homeHz) ? band.seconds() + OLD_REST_SECONDS : 0;
      homeHz = channelAt(hz);
    }
  }

  /** Any repeater of such a site says where the rest channel is. */
  private void huntIfLost() {
    if (site.restChannel().isPresent() && band.seconds() > huntSeconds) {
      NavigableSet<Long> all = knownHz();
      Long higher = all.higher(homeHz);
      homeHz = higher == null ? all.first() : higher;
      restChannel = OptionalInt.empty();
      huntSeconds = band.seconds() + HUNT_SECONDS;
    }
  }

  private void reportUnmapped(int channel) {
    if (reportedUnmapped.add(channel)) {
      unmapped.accept(channel);
    }
  }

  private long channelAt(long hz) {
    return Math.abs(hz - firstHomeHz) < SAME_CHANNEL_HZ ? firstHomeHz : hz;
  }

  private NavigableSet<Long> knownHz() {
    NavigableSet<Long> all = new TreeSet<>(Set.of(firstHomeHz));
    site.channelMap().values().forEach(hz -> all.add(channelAt(hz)));
    return all;
  }
}
