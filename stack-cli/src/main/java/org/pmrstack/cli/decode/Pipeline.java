package org.pmrstack.cli.decode;

import com.google.common.io.Closer;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.io.log.EventLog;
import org.pmrstack.io.log.LogEntry;

/** Hands each event that passes a filter to every log. A log that fails is named. */
final class Pipeline implements Closeable {
  private record Named(Object name, EventLog log, Predicate<LogEntry> wanted) {}

  private final List<Named> logs = new ArrayList<>();
  private final Closer closer = Closer.create();
  private final Predicate<LogEntry> filter;
  private boolean anyEvent;
  private boolean anyPassed;

  Pipeline(Predicate<LogEntry> filter) {
    this.filter = filter;
  }

  /** Adds a log, which is closed with the pipeline. */
  void add(Object name, EventLog log) {
    add(name, log, entry -> true);
  }

  /** Adds a log that takes only some of the events. */
  void add(Object name, EventLog log, Predicate<LogEntry> wanted) {
    logs.add(new Named(name, closer.register(log), wanted));
  }

  /** Whether there were events, and the filter let none pass. */
  boolean filteredAll() {
    return anyEvent && !anyPassed;
  }

  void write(LogEntry entry) {
    anyEvent = true;
    if (filter.test(entry)) {
      anyPassed = true;
      for (Named named : logs) {
        try {
          if (named.wanted.test(entry)) {
            named.log.write(entry);
          }
        } catch (IOException e) {
          throw Failure.of(named.name, e);
        }
      }
    }
  }

  void finish() {
    for (Named named : logs) {
      try {
        named.log.finish();
      } catch (IOException e) {
        throw Failure.of(named.name, e);
      }
    }
  }

  @Override
  public void close() throws IOException {
    closer.close();
  }
}
