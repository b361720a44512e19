package org.pmrstack.cli.decode;

import static org.pmrstack.cli.common.Failure.require;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.io.log.LogEntry;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Message;
import picocli.CommandLine.Option;

/** A mixin: the flags that choose events. One whose value is not known is not chosen. */
final class FilterOptions {
  /** Measured offsets wander, so those within half the narrowest channel are one channel's. */
  private static final double SAME_CHANNEL_HZ = 3125;

  @Option(names = "--slot", paramLabel = "N", description = "Only this DMR timeslot, 1 or 2.")
  @Nullable Integer slot;

  @Option(
      names = "--code",
      paramLabel = "N",
      split = ",",
      description = "Only these colour codes, RANs or user codes.")
  List<Integer> codes = List.of();

  @Option(
      names = "--address",
      paramLabel = "N",
      split = ",",
      description = "Only what goes from or to these addresses.")
  List<Integer> addresses = List.of();

  /** The starts of the chosen calls that are under way. */
  private final Set<LogEntry> open = new HashSet<>();

  /** The filter, which must see every event in order. */
  Predicate<LogEntry> filter() {
    require(
        Stream.concat(codes.stream(), addresses.stream()).allMatch(number -> number >= 0),
        "--code and --address cannot be negative");
    require(slot == null || slot == 1 || slot == 2, "--slot must be 1 or 2");
    return entry -> {
      Channel channel = entry.event().channel();
      return (addresses.isEmpty() || concernsAddress(entry))
          && (slot == null || channel.slot().equals(OptionalInt.of(slot)))
          && (codes.isEmpty() || isAmong(channel.code(), codes));
    };
  }

  /** What names no parties, as voice frames and aliases do not, goes with the call around it. */
  private boolean concernsAddress(LogEntry entry) {
    if (entry.event() instanceof CallStart start) {
      boolean chosen = hasAddress(start.info());
      if (chosen) {
        open.add(entry);
      }
      return chosen;
    }
    if (entry.event() instanceof Call call) {
      open.removeIf(
          start -> isSameChannel(start, entry) || start.event().time().equals(call.time()));
      return hasAddress(call.info());
    }
    if (entry.event() instanceof Message message) {
      Map<String, Object> fields = message.fields();
      if (fields.containsKey("source") || fields.containsKey("target")) {
        return Stream.of("source", "target")
            .anyMatch(
                key -> fields.get(key) instanceof Number n && addresses.contains(n.intValue()));
      }
    }
    return open.stream().anyMatch(start -> isSameChannel(start, entry));
  }

  private boolean hasAddress(CallInfo call) {
    return isAmong(call.source(), addresses) || isAmong(call.target(), addresses);
  }

  private static boolean isAmong(OptionalInt value, List<Integer> wanted) {
    return value.isPresent() && wanted.contains(value.getAsInt());
  }

  private static boolean isSameChannel(LogEntry one, LogEntry other) {
    Channel first = one.event().channel();
    Channel second = other.event().channel();
    return first.protocol() == second.protocol()
        && first.slot().equals(second.slot())
        && Math.abs(one.offsetHz().orElse(0) - other.offsetHz().orElse(0)) < SAME_CHANNEL_HZ;
  }
}
