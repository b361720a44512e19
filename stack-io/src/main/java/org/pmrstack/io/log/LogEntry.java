package org.pmrstack.io.log;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import org.pmrstack.l3.event.Event;

/**
 * An event, with what the receiver cannot know of it.
 *
 * @param file the input's name, where there are several
 * @param utc when the event began
 * @param centreHz the radio frequency to which the input was tuned
 * @param offsetHz the channel's distance from that, where one input holds many channels
 */
public record LogEntry(
    Event event,
    Optional<String> file,
    Optional<Instant> utc,
    OptionalDouble centreHz,
    OptionalDouble offsetHz) {

  /** An event of which nothing more is known. */
  public static LogEntry of(Event event) {
    OptionalDouble none = OptionalDouble.empty();
    return new LogEntry(event, Optional.empty(), Optional.empty(), none, none);
  }

  /** The channel's radio frequency. */
  public OptionalDouble rfHz() {
    return centreHz.isPresent()
        ? OptionalDouble.of(centreHz.getAsDouble() + offsetHz.orElse(0))
        : centreHz;
  }
}
