package org.pmrstack.cli.decode;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Ids;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.log.EventLog;
import org.pmrstack.io.log.JsonLines;
import org.pmrstack.io.log.LiveEntry;
import org.pmrstack.io.log.LogEntry;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Frame;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** A mixin: the flags that say what goes to stdout, and how. */
final class PrintOptions {
  /** The readable forms. */
  enum View {
    CALLS,
    EVENTS
  }

  @Option(
      names = "--view",
      paramLabel = "V",
      converter = ViewConverter.class,
      description = "calls (the default on a terminal), or events: every kind of message too.")
  @Nullable View view;

  @Option(names = "--json", description = "Write JSON Lines, with every message.")
  boolean json;

  @Option(names = "--frames", description = "Also show each burst or frame.")
  boolean frames;

  @Option(names = "--soft", description = "With --json --frames: each bit's log-likelihood ratio.")
  boolean soft;

  @Option(
      names = "--updates",
      description = "With --json: also calls as they start and change, sync and sites.")
  boolean updates;

  @Option(names = "--repeats", description = "Show a message each time that it is repeated.")
  boolean showRepeats;

  static final class ViewConverter implements ITypeConverter<View> {
    @Override
    public View convert(String text) {
      return Ids.parse(View.class, text);
    }
  }

  private @Nullable CallView callView;
  private final Terminal terminal;
  private final RepeatFilter repeats = new RepeatFilter();

  PrintOptions(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Refuses flags that would do nothing. */
  void check() {
    Failure.require(
        !soft || json && frames, "--soft adds to each frame's JSON; give --json --frames");
    Failure.require(!updates || json, "--updates adds to the JSON; give --json");
    Failure.require(view == null || !json, "--view chooses a readable form; leave out --json");
    Failure.require(
        view != View.CALLS || !frames && !showRepeats, "--frames and --repeats need --view events");
  }

  /** The listener's view, if {@link #addTo} has chosen it. */
  Optional<CallView> callView() {
    return Optional.ofNullable(callView);
  }

  /**
   * Adds the log on stdout.
   *
   * @param nameFiles whether each line says which input it is from
   */
  void addTo(Pipeline pipeline, Pace pace, boolean nameFiles) {
    boolean everyEvent = json || frames || showRepeats || !terminal.isOutputWatched();
    if (view == View.CALLS || view == null && !everyEvent) {
      callView = new CallView(terminal, pace, nameFiles, () -> System.nanoTime() / 1e9).ticking();
      pipeline.add("stdout", callView);
      return;
    }
    EventLog lines =
        soft
            ? JsonLines.withSoftBits(terminal.out())
            : json ? new JsonLines(terminal.out()) : new TextLog(terminal);
    lines = updates ? new EarlyStarts(lines) : lines;
    // A call's start is news only while the call goes on.
    boolean starts = json ? updates : pace == Pace.LIVE;
    pipeline.add(
        "stdout",
        nameFiles ? lines : new WithoutFile(lines),
        entry -> entry.plain().map(plain -> isShown(plain, starts)).orElse(updates));
  }

  /** Says what was left out. */
  void finish() {
    if (repeats.count() > 0) {
      terminal.note("repeated messages left out: " + repeats.count() + " (--repeats shows them)");
    }
  }

  private boolean isShown(LogEntry entry, boolean starts) {
    if (entry.event() instanceof Frame) {
      return frames;
    } else if (entry.event() instanceof CallStart) {
      return starts;
    }
    return json || frames || showRepeats || !repeats.isRepeat(entry);
  }

  private record WithoutFile(EventLog log) implements EventLog {
    @Override
    public void write(LogEntry entry) throws IOException {
      writeLive(LiveEntry.of(entry));
    }

    @Override
    public void writeLive(LiveEntry entry) throws IOException {
      log.writeLive(
          new LiveEntry(
              entry.event(), Optional.empty(), entry.utc(), entry.centreHz(), entry.offsetHz()));
    }
  }
}
