package org.pmrstack.cli.decode;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pmrstack.io.log.LogEntry;
import org.pmrstack.l3.event.Message;

/** Knows a message that says again what was said a moment ago, as link control and beacons do. */
final class RepeatFilter {
  private static final double MEMORY_SECONDS = 10;
  private static final int MAX_REMEMBERED = 1024;

  /** A preamble counts down, and is the same news each time. */
  private static final Set<String> COUNTERS = Set.of("blocks_to_follow", "frames_to_follow");

  /** The least recently heard comes first. */
  private final Map<Object, Double> lastHeard = new LinkedHashMap<>();

  private long count;

  boolean isRepeat(LogEntry entry) {
    if (!(entry.event() instanceof Message message)) {
      return false;
    }
    Map<String, Object> fields = new LinkedHashMap<>(message.fields());
    fields.keySet().removeAll(COUNTERS);
    Object key =
        List.of(entry.file(), entry.offsetHz(), message.channel(), message.pdu().type(), fields);
    double now = message.time().seconds();
    Double before = lastHeard.remove(key);
    lastHeard.put(key, now);
    forgetOld(now);
    boolean repeat = before != null && now - before < MEMORY_SECONDS;
    count += repeat ? 1 : 0;
    return repeat;
  }

  /** A message can be 64 KiB long, so their number alone would be no bound. */
  private void forgetOld(double now) {
    Iterator<Double> times = lastHeard.values().iterator();
    while (Math.abs(now - times.next()) > MEMORY_SECONDS || lastHeard.size() > MAX_REMEMBERED) {
      times.remove();
    }
  }

  long count() {
    return count;
  }
}
