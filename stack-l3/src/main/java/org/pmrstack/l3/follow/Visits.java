package org.pmrstack.l3.follow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.trunking.GrantedCall;

/**
 * The grants that are being acted on. Sites repeat a grant for late entry and through the hang
 * time, so one that has just been dealt with is passed over for a while.
 */
final class Visits {
  /** How long to wait for a granted call, so as to be back within 2 s. */
  private static final double PATIENCE_SECONDS = 1.6;

  /** A grant that could not be acted on in this time is void, unless the site repeats it. */
  private static final double FRESH_SECONDS = 1;

  /** How long to stay where the call is seen to be over, or for the answer to a data packet. */
  private static final double LINGER_SECONDS = 0.2;

  /** How long a grant is passed over: after its call, its hang time, and finding nothing. */
  private static final double AFTER_CALL_SECONDS = 0.25;

  private static final double AFTER_HANG_SECONDS = 0.75;
  private static final double AFTER_NOTHING_SECONDS = 2;

  /** For so long after that, the same grant is more likely an echo than a new call. */
  private static final double ECHO_SECONDS = 3;

  private static final int MAX_VISITS = 64;

  private final List<Visit> visits = new ArrayList<>();
  private final Map<Place, Double> passedOverUntil = new HashMap<>();

  private record Place(long frequencyHz, OptionalInt slot, int target) {
    boolean covers(long hz, Channel channel) {
      return frequencyHz == hz
          && (slot.isEmpty() || channel.slot().isEmpty() || slot.equals(channel.slot()));
    }
  }

  /** One grant, from when it is heard until its call is over. */
  static final class Visit {
    private final Place place;
    private final boolean echo;
    private boolean emergency;
    private boolean arrived;
    private double untilSeconds;
    private double restSeconds = AFTER_NOTHING_SECONDS;

    private Visit(Place place, boolean echo) {
      this.place = place;
      this.echo = echo;
    }

    long frequencyHz() {
      return place.frequencyHz;
    }

    Urgency urgency() {
      return echo ? Urgency.ECHO : emergency ? Urgency.EMERGENCY : Urgency.CALL;
    }
  }

  /** What may take the tuner from what: only the more urgent from the less. */
  enum Urgency {
    NONE,
    ECHO,
    CALL,
    EMERGENCY
  }

  /** Oldest first. */
  List<Visit> all() {
    return visits;
  }

  void grant(GrantedCall call, long frequencyHz, double seconds) {
    Place place = new Place(frequencyHz, call.grant().slot(), call.grant().target());
    Double resting = passedOverUntil.get(place);
    Visit visit = visits.stream().filter(v -> v.place.equals(place)).findFirst().orElse(null);
    if (visit == null && (resting == null || seconds >= resting) && visits.size() < MAX_VISITS) {
      visit = new Visit(place, resting != null);
      visits.add(visit);
    }
    if (visit != null) {
      visit.emergency |= call.emergency();
      visit.untilSeconds = visit.arrived ? visit.untilSeconds : seconds + FRESH_SECONDS;
    }
  }

  /** Starts the wait at each channel that is newly listened to, and ends those that are over. */
  void advance(TunedBand band) {
    double seconds = band.seconds();
    for (Iterator<Visit> each = visits.iterator(); each.hasNext(); ) {
      Visit visit = each.next();
      boolean open = band.isOpen(visit.frequencyHz());
      if (open && !visit.arrived) {
        visit.arrived = true;
        visit.untilSeconds = band.settledSeconds() + PATIENCE_SECONDS;
      } else if (seconds >= visit.untilSeconds || (visit.arrived && !open)) {
        each.remove();
        if (open) {
          passedOverUntil.put(visit.place, seconds + visit.restSeconds);
        }
      }
    }
    passedOverUntil.values().removeIf(until -> seconds > until + ECHO_SECONDS);
  }

  /** A frame of a call that is wanted, or has no name yet. */
  void callHeard(long frequencyHz, Channel channel, double seconds) {
    for (Visit visit : visits) {
      if (visit.arrived && visit.place.covers(frequencyHz, channel)) {
        visit.untilSeconds = Math.max(visit.untilSeconds, seconds + CarrierReceiver.FADE_SECONDS);
        visit.restSeconds = AFTER_CALL_SECONDS;
      }
    }
  }

  void callEnded(long frequencyHz, Call call, double seconds) {
    // A call that was lost may have given way to the next talker's, who needs no new grant.
    if (call.ending() != Call.Ending.RELEASED || call.info().target().isEmpty()) {
      return;
    }
    int target = call.info().target().getAsInt();
    boolean data = call.info().service() == CallInfo.Service.DATA;
    passedOverUntil.put(
        new Place(frequencyHz, call.channel().slot(), target), seconds + AFTER_CALL_SECONDS);
    for (Visit visit : visits) {
      // The grant of an individual call may name either party.
      boolean its =
          visit.place.target == target || call.info().source().orElse(-1) == visit.place.target;
      if (its && visit.arrived && visit.place.covers(frequencyHz, call.channel())) {
        visit.untilSeconds = seconds + (data ? LINGER_SECONDS : 0);
        visit.restSeconds = AFTER_CALL_SECONDS;
      }
    }
  }

  /** The channel says that its last call is over, so an echo of that call's grant was only that. */
  void hangHeard(long frequencyHz, Channel channel, double seconds) {
    for (Visit visit : visits) {
      if (visit.echo && visit.arrived && visit.place.covers(frequencyHz, channel)) {
        visit.untilSeconds = Math.min(visit.untilSeconds, seconds + LINGER_SECONDS);
        visit.restSeconds = AFTER_HANG_SECONDS;
      }
    }
  }
}
