package org.pmrstack.io.log;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;

/** Somewhere that events are written. Each log takes the kinds that it has a use for. */
public interface EventLog extends Closeable {
  /** Takes the next event. */
  void write(LogEntry entry) throws IOException;

  /** Takes the next event of a live receiver. By default, only what {@link #write} can take. */
  default void writeLive(LiveEntry entry) throws IOException {
    Optional<LogEntry> plain = entry.plain();
    if (plain.isPresent()) {
      write(plain.get());
    }
  }

  /** No more will come: completes what can only be written at the end. */
  default void finish() throws IOException {}

  /** Lets go of what is held open, and drops whatever {@link #finish} did not complete. */
  @Override
  default void close() throws IOException {}
}
