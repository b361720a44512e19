package org.pmrstack.cli.decode;

import com.google.common.io.Closer;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.io.log.EventLog;
import org.pmrstack.io.log.LiveEntry;
import org.pmrstack.io.log.LogEntry;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.CallUpdate;

/** Hands each event that passes a filter to every log. A log that fails is named. */
final class Pipeline implements Closeable {
  private record Named(Object name, EventLog log, Predicate<LiveEntry> wanted) {}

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
  void add(Object name, EventLog log, Predicate<LiveEntry> wanted) {
    logs.add(new Named(name, closer.register(log), wanted));
  }

  /** Whether there were events, and the filter let none pass. */
  boolean filteredAll() {
    return anyEvent && !anyPassed;
  }

  void write(LiveEntry entry) {
    if (passes(entry)) {
      for (Named named : logs) {
        try {
          if (named.wanted.test(entry)) {
            named.log.writeLive(entry);
          }
        } catch (IOException e) {
          throw Failure.of(named.name, e);
        }
      }
    }
  }

  /** A call's update is judged as its start would be. Sync and sites concern every call. */
  private boolean passes(LiveEntry entry) {
    if (entry.event() instanceof CallUpdate update) {
      CallStart start = new CallStart(update.channel(), update.time(), update.info());
      return filter.test(
          new LogEntry(start, entry.file(), entry.utc(), entry.centreHz(), entry.offsetHz()));
    }
    Optional<LogEntry> plain = entry.plain();
    boolean passed = plain.map(filter::test).orElse(true);
    anyEvent |= plain.isPresent();
    anyPassed |= plain.isPresent() && passed;
    return passed;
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
