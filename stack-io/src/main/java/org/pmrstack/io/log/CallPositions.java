package org.pmrstack.io.log;

import com.google.common.collect.EvictingQueue;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.Queue;
import org.pmrstack.l2.Position;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.TaggedEvent;

/** Finds a call's position, which for a data call is in its message and not in the call itself. */
final class CallPositions {
  private static final int MAX_REMEMBERED = 256;

  private record Fix(CallPlace place, double seconds, Position position) {}

  private final Queue<Fix> recent = EvictingQueue.create(MAX_REMEMBERED);

  /** Six places are a tenth of a metre, finer than any radio reports. */
  static BigDecimal degrees(double value) {
    return BigDecimal.valueOf(value).setScale(6, RoundingMode.HALF_UP);
  }

  void accept(LiveEntry entry) {
    if (entry.event() instanceof TaggedEvent tagged && tagged.event() instanceof Message message) {
      message
          .position()
          .ifPresent(at -> recent.add(new Fix(CallPlace.of(entry), message.time().seconds(), at)));
    }
  }

  /** The last one that was sent during the call. */
  Optional<Position> of(LiveEntry entry, Call call) {
    CallPlace place = CallPlace.of(entry);
    Optional<Position> sent =
        recent.stream()
            .filter(fix -> fix.place.isSame(place) && fix.seconds >= call.time().seconds())
            .filter(fix -> fix.seconds < call.end().seconds())
            .map(Fix::position)
            .reduce((earlier, later) -> later);
    return call.info().position().or(() -> sent);
  }
}
