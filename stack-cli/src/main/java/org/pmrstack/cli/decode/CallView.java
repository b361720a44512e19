package org.pmrstack.cli.decode;

import com.google.common.collect.EvictingQueue;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.Input;
import org.pmrstack.io.SampleReader;
import org.pmrstack.io.decode.InputDecoder;
import org.pmrstack.io.internal.EventFields;
import org.pmrstack.io.log.EventLog;
import org.pmrstack.io.log.LiveEntry;
import org.pmrstack.io.log.LogEntry;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Signal;
import org.pmrstack.l3.event.TaggedEvent;
import org.pmrstack.l3.trunking.SiteChange;

/**
 * A listener's view: one line for each call, text, position and site, in the order in which they
 * began, over a status line. A call is known only when it ends, so later lines wait for it.
 */
final class CallView implements EventLog {
  /** A call that is joined late is named within this, and counts from its first frame. */
  private static final double SETTLE_SECONDS = 3;

  /** From a pipe or a receiver, news waits no longer than this for a call to end. */
  private static final double PATIENCE_SECONDS = 60;

  private static final int MAX_HELD_CHARACTERS = 1 << 20;
  private static final int MAX_REMEMBERED = 256;
  private static final long TICK_MILLIS = 200;

  /** A call comes before what was sent in its first frame. */
  private record Line(
      double seconds, boolean inCall, long number, int size, Supplier<String> text) {}

  /** A site that has a line, and the last that is known of it. */
  private static final class ShownSite {
    SiteChange latest;
    boolean printed;

    ShownSite(SiteChange first) {
      latest = first;
    }
  }

  private final Terminal terminal;
  private final Pace pace;
  private final boolean nameFiles;
  private final DoubleSupplier wallSeconds;
  private final Timer ticker = new Timer("pmr-status", true);
  private final RepeatFilter repeats = new RepeatFilter();
  private final Queue<Line> held =
      new PriorityQueue<>(
          Comparator.comparingDouble(Line::seconds)
              .thenComparing(Line::inCall)
              .thenComparingLong(Line::number));
  private final Queue<ShownSite> sites = EvictingQueue.create(MAX_REMEMBERED);

  /** Data calls whose text or position has a line, and which need none of their own. */
  private final Queue<Long> toldOf = EvictingQueue.create(MAX_REMEMBERED);

  private Activity activity;
  private boolean reading;
  private long samples;
  private long lines;
  private long heldCharacters;
  private long hidden;

  CallView(Terminal terminal, Pace pace, boolean nameFiles, DoubleSupplier wallSeconds) {
    this.terminal = terminal;
    this.pace = pace;
    this.nameFiles = nameFiles;
    this.wallSeconds = wallSeconds;
    activity = new Activity(wallSeconds);
  }

  /** Goes on showing lines and the status while the input is silent. */
  CallView ticking() {
    TimerTask task =
        new TimerTask() {
          @Override
          public void run() {
            try {
              tick();
            } catch (RuntimeException stdoutFailed) {
              // The decoder meets the same fault at its next line, and reports it.
              cancel();
            }
          }
        };
    ticker.schedule(task, TICK_MILLIS, TICK_MILLIS);
    return this;
  }

  /** Starts on an input, whose level and clock it taps. */
  synchronized void begin(Input input, InputDecoder decoder, Receiver.Builder receiver) {
    activity = new Activity(wallSeconds);
    sites.clear();
    samples = 0;
    reading = true;
    if (input instanceof SampleReader in) {
      double valuesPerSecond = in.sampleRateHz() * in.kind().valuesPerSample();
      decoder.alsoFeeding((values, offset, count) -> read(values, offset, count, valuesPerSecond));
      if (hasStatus()) {
        receiver.meterTap(this::level);
      }
    }
  }

  /** Takes every event, chosen or not, after any line has been made of it. */
  synchronized void heard(LiveEntry entry) {
    activity.heard(entry);
    release(false);
  }

  /** Prints all that was held of this input. */
  synchronized void end() {
    reading = false;
    terminal.clearStatus();
    release(true);
  }

  synchronized void tick() {
    if (reading) {
      release(false);
      if (hasStatus()) {
        terminal.status(activity.status());
      }
    }
  }

  @Override
  public void write(LogEntry entry) {
    writeLive(LiveEntry.of(entry));
  }

  @Override
  public synchronized void writeLive(LiveEntry entry) {
    if (entry.event() instanceof SiteChange change) {
      site(entry, change);
    } else if (entry.event() instanceof TaggedEvent tagged) {
      if (tagged.event() instanceof Call call) {
        boolean told = toldOf.contains(tagged.callId().orElse(0));
        if (!told || call.info().service() == CallInfo.Service.VOICE) {
          hold(entry, false, Phrases.call(entry, call, tagged.level()));
        }
      } else if (tagged.event() instanceof Message message) {
        message(entry, message);
      } else if (tagged.event() instanceof Signal signal) {
        if (signal.type() == Signal.Type.MPT1327) {
          hidden++;
        } else {
          hold(entry, true, signal.type() + "  " + signal.value());
        }
      }
    }
  }

  /** Says why the screen is empty, if it is. */
  @Override
  public synchronized void finish() {
    if (lines == 0 && hidden > 0) {
      terminal.note("no call, text, position or site; --view events shows the other messages");
    }
  }

  @Override
  public void close() {
    ticker.cancel();
  }

  private boolean hasStatus() {
    return pace != Pace.FILE && terminal.isOutputWatched();
  }

  private synchronized void level(double db) {
    activity.level(db);
  }

  private synchronized void read(float[] values, int offset, int count, double valuesPerSecond) {
    boolean alive = false;
    for (int i = offset; i < offset + count && !alive; i++) {
      alive = values[i] != 0;
    }
    samples += count;
    activity.read(samples / valuesPerSecond, alive);
    release(false);
  }

  private void message(LiveEntry entry, Message message) {
    Map<String, Object> fields = EventFields.of(entry);
    String kind;
    String content;
    Optional<String> position = message.position().map(Phrases::position);
    if (position.isPresent()) {
      kind = "POS   ";
      content = position.get();
    } else if (fields.get("text") instanceof String text && !text.isEmpty()) {
      kind = "TEXT  ";
      content = Phrases.quoted(text);
    } else if (message.pdu().type().matches(".*(emergency|alarm).*")) {
      kind = "ALARM ";
      content = message.pdu().type().replace('_', ' ');
    } else {
      hidden++;
      return;
    }
    entry.event().callId().ifPresent(toldOf::add);
    if (entry.plain().filter(repeats::isRepeat).isEmpty()) {
      String parties =
          fields.containsKey("source")
              ? Phrases.parties(fields)
              : activity.partiesAround(entry.event());
      String doubt = message.verified() ? "" : " (unverified)";
      hold(entry, true, kind + (parties.isEmpty() ? "" : parties + ": ") + content + doubt);
    }
  }

  /** The line says what is known by the time that it is printed. XPT sends no site number. */
  private void site(LiveEntry entry, SiteChange change) {
    for (ShownSite shown : sites) {
      if (shown.latest.id().equals(change.id())
          || (shown.latest.id().isEmpty() && !shown.printed)) {
        shown.latest = change;
        return;
      } else if (change.id().isEmpty()) {
        return;
      }
    }
    ShownSite shown = new ShownSite(change);
    sites.add(shown);
    hold(
        entry,
        true,
        0,
        () -> {
          shown.printed = true;
          return TextLog.site(shown.latest.id(), shown.latest.neighbours())
              .replace("SITE ", "SITE  ");
        });
  }

  private void hold(LiveEntry entry, boolean inCall, String text) {
    hold(entry, inCall, text.length(), () -> text);
  }

  private void hold(LiveEntry entry, boolean inCall, int size, Supplier<String> text) {
    String heading = Phrases.heading(entry, nameFiles) + "  ";
    double seconds = entry.event().time().seconds();
    Line line =
        new Line(seconds, inCall, lines++, heading.length() + size, () -> heading + text.get());
    held.add(line);
    heldCharacters += line.size;
  }

  private void release(boolean all) {
    while (!held.isEmpty()
        && (all || heldCharacters > MAX_HELD_CHARACTERS || isDue(held.element()))) {
      terminal.println(held.element().text.get());
      heldCharacters -= held.remove().size;
    }
  }

  private boolean isDue(Line line) {
    double now = activity.inputSeconds() + (pace == Pace.FILE ? 0 : activity.quietSeconds());
    double oldest = pace == Pace.FILE ? Double.NEGATIVE_INFINITY : now - PATIENCE_SECONDS;
    return line.seconds < now - SETTLE_SECONDS
        && line.seconds < activity.firstStartFrom(oldest).orElse(Double.POSITIVE_INFINITY);
  }
}
