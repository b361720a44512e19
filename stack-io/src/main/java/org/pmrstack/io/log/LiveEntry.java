package org.pmrstack.io.log;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import org.pmrstack.l3.event.LiveEvent;
import org.pmrstack.l3.event.TaggedEvent;

/** A live event, with what the receiver cannot know of it: see {@link LogEntry}. */
public record LiveEntry(
    LiveEvent event,
    Optional<String> file,
    Optional<Instant> utc,
    OptionalDouble centreHz,
    OptionalDouble offsetHz) {

  /** An event of which nothing more is known. */
  public static LiveEntry of(LiveEvent event) {
    OptionalDouble none = OptionalDouble.empty();
    return new LiveEntry(event, Optional.empty(), Optional.empty(), none, none);
  }

  /** A plain entry, with no tags. */
  public static LiveEntry of(LogEntry plain) {
    return new LiveEntry(
        TaggedEvent.of(plain.event()),
        plain.file(),
        plain.utc(),
        plain.centreHz(),
        plain.offsetHz());
  }

  /** The entry without its tags; empty if it is news that only a live receiver gives. */
  public Optional<LogEntry> plain() {
    return event instanceof TaggedEvent tagged
        ? Optional.of(new LogEntry(tagged.event(), file, utc, centreHz, offsetHz))
        : Optional.empty();
  }

  /** The channel's radio frequency. */
  public OptionalDouble rfHz() {
    return centreHz.isPresent()
        ? OptionalDouble.of(centreHz.getAsDouble() + offsetHz.orElse(0))
        : centreHz;
  }
}
