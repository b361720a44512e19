package org.pmrstack.l3.wideband;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.CallUpdate;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.LiveEvent;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.event.TaggedEvent;
import org.pmrstack.l3.trunking.Grant;

/**
 * Ties calls to the grants that started them, by system, target, slot and time. That needs no
 * channel map, and so shows a user which frequency each channel number stands for.
 */
final class GrantLinker {
  private static final int MAX_GRANTS = 1024;

  /** A call starts within this time of the last word of its grant. */
  private static final double MAX_WAIT_SECONDS = 10;

  private final List<Heard> grants = new ArrayList<>();

  /** A grant, which its site may repeat for as long as the call lasts. */
  private record Heard(
      Grant grant,
      Protocol protocol,
      double controlOffsetHz,
      double firstSeconds,
      double lastSeconds) {}

  void add(Grant grant, Placed message) {
    Protocol protocol = message.live().channel().protocol();
    double seconds = message.live().time().seconds();
    double firstSeconds = seconds;
    for (int i = grants.size() - 1; i >= 0; i--) {
      Heard earlier = grants.get(i);
      if (earlier.grant.equals(grant) && seconds - earlier.lastSeconds < MAX_WAIT_SECONDS) {
        firstSeconds = grants.remove(i).firstSeconds;
        break;
      }
    }
    if (grants.size() == MAX_GRANTS) {
      grants.remove(0);
    }
    grants.add(new Heard(grant, protocol, message.offsetHz(), firstSeconds, seconds));
  }

  void clear() {
    grants.clear();
  }

  /** The event, with its grant among the details if it is a call that has one. */
  LiveEvent link(LiveEvent heard) {
    if (heard instanceof CallUpdate u) {
      CallInfo info = withGrant(u, u.info(), u.heardUntil().seconds());
      return new CallUpdate(u.id(), u.channel(), u.time(), u.heardUntil(), info);
    }
    if (!(heard instanceof TaggedEvent tagged)) {
      return heard;
    }
    Event event = tagged.event();
    if (event instanceof CallStart start) {
      CallInfo info = withGrant(heard, start.info(), start.time().seconds());
      event = new CallStart(start.channel(), start.time(), info);
    } else if (event instanceof Call c) {
      CallInfo info = withGrant(heard, c.info(), c.end().seconds());
      event = new Call(c.channel(), c.time(), c.end(), info, c.ending(), c.quality());
    }
    return tagged.with(event);
  }

  private CallInfo withGrant(LiveEvent call, CallInfo info, double endSeconds) {
    double startSeconds = call.time().seconds();
    return grants.stream()
        .filter(heard -> heard.protocol == call.channel().protocol())
        .filter(heard -> info.target().equals(OptionalInt.of(heard.grant.target())))
        .filter(
            heard ->
                call.channel().slot().isEmpty() || call.channel().slot().equals(heard.grant.slot()))
        .filter(
            heard ->
                heard.firstSeconds <= endSeconds
                    && heard.lastSeconds >= startSeconds - MAX_WAIT_SECONDS)
        .min(Comparator.comparingDouble(heard -> Math.abs(heard.firstSeconds - startSeconds)))
        .map(
            heard ->
                info.withDetail("grant_channel", heard.grant.channel())
                    .withDetail("grant_time", Math.round(heard.firstSeconds * 1e4) / 1e4)
                    .withDetail("grant_offset_hz", Math.round(heard.controlOffsetHz)))
        .orElse(info);
  }
}
