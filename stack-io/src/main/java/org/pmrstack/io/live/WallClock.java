package org.pmrstack.io.live;

import com.google.common.collect.Comparators;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Ties time counted in samples to the wall clock, anew after each gap and as the two drift. */
final class WallClock {
  private static final Duration TOLERANCE = Duration.ofMillis(250);
  private static final int MAX_TIES = 4096;

  private final NavigableMap<Double, Instant> ties = new TreeMap<>();

  /** How far the last tie put the clock on, less what has been made up since. */
  private Duration stall = Duration.ZERO;

  /** A block of samples, which starts so far into the input, has just arrived whole. */
  void note(double startSeconds, double lengthSeconds, Instant arrival) {
    Instant start = plus(arrival, -lengthSeconds);
    Optional<Instant> expected = at(startSeconds);
    Duration late = expected.map(due -> Duration.between(due, start)).orElse(Duration.ZERO);
    if (late.isNegative() && stall.compareTo(Duration.ZERO) > 0) {
      // The samples are catching up, so the wait before them was a stall, and no gap on the air.
      Duration madeUp = Comparators.min(late.negated(), stall);
      ties.computeIfPresent(ties.lastKey(), (seconds, instant) -> instant.minus(madeUp));
      stall = stall.minus(madeUp);
    } else if (expected.isEmpty() || late.abs().compareTo(TOLERANCE) > 0) {
      stall = late;
      ties.put(startSeconds, start);
      if (ties.size() > MAX_TIES) {
        ties.pollFirstEntry();
      }
    }
  }

  Optional<Instant> at(double seconds) {
    Map.Entry<Double, Instant> before = ties.floorEntry(seconds);
    return Optional.ofNullable(before == null ? ties.firstEntry() : before)
        .map(tie -> plus(tie.getValue(), seconds - tie.getKey()));
  }

  private static Instant plus(Instant instant, double seconds) {
    return instant.plusNanos(Math.round(seconds * 1e9));
  }
}
