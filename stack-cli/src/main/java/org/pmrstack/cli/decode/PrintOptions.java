package org.pmrstack.cli.decode;

import java.io.IOException;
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

  PrintOptions(Terminal terminal) {
    this.terminal = terminal;
  }

  /**
   * The log on stdout.
   *
   * @param live whether to tell of a call's start, which is news only while the call goes on
   */
  EventLog open(boolean live) {
    EventLog lines = json ? new JsonLines(terminal.out()) : new TextLog(terminal);
    Repeats repeats = new Repeats();
    boolean everyMessage = json || frames || showRepeats;
    return new EventLog() {
      @Override
      public void write(LogEntry entry) throws IOException {
        boolean wanted =
            entry.event() instanceof Frame
                ? frames
                : entry.event() instanceof CallStart
                    ? live
                    : everyMessage || !repeats.isRepeat(entry);
        if (wanted) {
          lines.write(entry);
        }
      }

      @Override
      public void finish() {
        if (repeats.count() > 0) {
          terminal.note(
              "repeated messages left out: " + repeats.count() + " (--repeats shows them)");
        }
      }
    };
  }
}
