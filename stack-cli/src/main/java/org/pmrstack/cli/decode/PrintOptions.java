package org.pmrstack.cli.decode;

import java.util.Optional;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.log.EventLog;
import org.pmrstack.io.log.JsonLines;
import org.pmrstack.io.log.LogEntry;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Frame;
import picocli.CommandLine.Option;

/** A mixin: the flags that say what goes to stdout, and how. */
final class PrintOptions {
  @Option(names = "--json", description = "Write JSON Lines, with every message.")
  boolean json;

  @Option(names = "--frames", description = "Also show each burst or frame.")
  boolean frames;

  @Option(names = "--repeats", description = "Show a message each time that it is repeated.")
  boolean showRepeats;

  private final Terminal terminal;
  private final RepeatFilter repeats = new RepeatFilter();

  PrintOptions(Terminal terminal) {
    this.terminal = terminal;
  }

  /**
   * Adds the log on stdout.
   *
   * @param live whether to tell of a call's start, which is news only while the call goes on
   * @param nameFiles whether each line says which input it is from
   */
  void addTo(Pipeline pipeline, boolean live, boolean nameFiles) {
    EventLog lines = json ? new JsonLines(terminal.out()) : new TextLog(terminal);
    EventLog log = nameFiles ? lines : entry -> lines.write(withoutFile(entry));
    pipeline.add("stdout", log, entry -> isShown(entry, live));
  }

  /** Says what was left out. */
  void finish() {
    if (repeats.count() > 0) {
      terminal.note("repeated messages left out: " + repeats.count() + " (--repeats shows them)");
    }
  }

  private boolean isShown(LogEntry entry, boolean live) {
    if (entry.event() instanceof Frame) {
      return frames;
    } else if (entry.event() instanceof CallStart) {
      return live;
    }
    return json || frames || showRepeats || !repeats.isRepeat(entry);
  }

  private static LogEntry withoutFile(LogEntry entry) {
    return new LogEntry(
        entry.event(), Optional.empty(), entry.utc(), entry.centreHz(), entry.offsetHz());
  }
}
