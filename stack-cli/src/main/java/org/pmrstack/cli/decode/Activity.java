package org.pmrstack.cli.decode;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.pmrstack.io.internal.EventFields;
import org.pmrstack.io.log.LiveEntry;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.CallUpdate;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.LiveEvent;
import org.pmrstack.l3.event.TaggedEvent;
import org.pmrstack.l3.trunking.SiteChange;
import org.pmrstack.phy.SignalLevel;

/**
 * What is on the air now, and the status line that says it. Ages go by the wall clock, so that the
 * line shows a source that has stopped, or a site that has died, and not their last state.
 */
final class Activity {
  /** Frames come at least every 0.2 s, and a pipe may hand them over in heaps. */
  private static final double STALE_SECONDS = 1.5;

  private static final double PEAK_HOLD_SECONDS = 0.3;
  private static final int METER_CELLS = 8;
  private static final double DB_A_CELL = 10;

  private final DoubleSupplier wallSeconds;
  private final Map<Long, LiveEntry> calls = new LinkedHashMap<>();
  private double inputSeconds;
  private double inputAt;
  private double frameAt;
  private double levelAt;
  private double levelDb = Double.NaN;
  private @Nullable LiveEntry frame;
  private Optional<SignalLevel> frameLevel = Optional.empty();
  private String site = "";

  Activity(DoubleSupplier wallSeconds) {
    this.wallSeconds = wallSeconds;
    inputAt = wallSeconds.getAsDouble();
    frameAt = inputAt;
  }

  /** The input has been read so far. Zeros are no sign of life, as they stand in for a dead one. */
  void read(double seconds, boolean alive) {
    inputSeconds = Math.max(inputSeconds, seconds);
    inputAt = alive ? wallSeconds.getAsDouble() : inputAt;
  }

  /** A peak is held for a moment, since a follower meters several channels in turn. */
  void level(double db) {
    double now = wallSeconds.getAsDouble();
    if (Double.isNaN(levelDb) || db >= levelDb || now - levelAt > PEAK_HOLD_SECONDS) {
      levelDb = db;
      levelAt = now;
    }
  }

  void heard(LiveEntry entry) {
    LiveEvent event = entry.event();
    Object what = event instanceof TaggedEvent tagged ? tagged.event() : event;
    read(event.time().seconds(), what instanceof Frame);
    if (what instanceof CallStart || what instanceof CallUpdate) {
      event.callId().ifPresent(id -> calls.put(id, entry));
    } else if (what instanceof Call) {
      event.callId().ifPresent(calls::remove);
    } else if (what instanceof SiteChange change) {
      site = change.id().map(id -> " site " + id.site()).orElse("");
    } else if (what instanceof Frame && event instanceof TaggedEvent tagged) {
      frame = entry;
      frameLevel = tagged.level();
      frameAt = wallSeconds.getAsDouble();
    }
  }

  double inputSeconds() {
    return inputSeconds;
  }

  /** How long the source has given nothing. */
  double quietSeconds() {
    return wallSeconds.getAsDouble() - inputAt;
  }

  /** The start of the oldest call under way, of those that began at or after a time. */
  OptionalDouble firstStartFrom(double seconds) {
    return calls.values().stream()
        .mapToDouble(call -> call.event().time().seconds())
        .filter(start -> start >= seconds)
        .min();
  }

  /** The parties of the call under way to which an event belongs; empty if there is none. */
  String partiesAround(LiveEvent event) {
    LiveEntry call = calls.get(event.callId().orElse(0));
    return call == null ? "" : Phrases.parties(EventFields.of(call));
  }

  String status() {
    if (quietSeconds() > STALE_SECONDS) {
      return "NO INPUT for " + Phrases.duration(quietSeconds());
    }
    StringJoiner line = new StringJoiner("  ");
    if (Double.isFinite(levelDb)) {
      int lit = (int) Math.max(0, Math.min(METER_CELLS, METER_CELLS + 0.5 + levelDb / DB_A_CELL));
      line.add(
          "["
              + "#".repeat(lit)
              + ".".repeat(METER_CELLS - lit)
              + "] "
              + Math.round(levelDb)
              + " dB");
    }
    double age = wallSeconds.getAsDouble() - frameAt;
    if (frame == null || age > STALE_SECONDS) {
      line.add("no sync for " + Phrases.duration(age));
    } else {
      frameLevel.map(Phrases::snr).ifPresent(line::add);
      line.add("sync " + TextLog.system(frame.event().channel()) + site);
    }
    calls.values().forEach(call -> line.add(talking(call)));
    return line.toString();
  }

  private String talking(LiveEntry call) {
    StringJoiner text = new StringJoiner(" ").add("|");
    call.event().channel().slot().ifPresent(slot -> text.add("slot " + slot + ":"));
    String parties = Phrases.parties(EventFields.of(call));
    return text.add((parties.isEmpty() ? "call" : parties) + ",")
        .add(Phrases.duration(inputSeconds - call.event().time().seconds()))
        .toString();
  }
}
