package org.pmrstack.io.log;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.pmrstack.io.internal.EventFields;
import org.pmrstack.io.internal.JsonObjects;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.TaggedEvent;

/**
 * Writes one JSON object a line, and flushes each. All but ASCII is escaped, so text from the air
 * cannot steer a terminal. The stream stays the caller's to close.
 */
public final class JsonLines implements EventLog {
  /** It changes only if a key goes, or changes its meaning. */
  private static final int FORMAT_VERSION = 1;

  private final JsonObjects lines;
  private final boolean softBits;

  /** Makes a log on a stream. */
  public JsonLines(OutputStream out) {
    this(out, false);
  }

  private JsonLines(OutputStream out, boolean softBits) {
    lines = new JsonObjects(out);
    this.softBits = softBits;
  }

  /** Makes a log that also writes the log-likelihood ratios of a live receiver's frames. */
  public static JsonLines withSoftBits(OutputStream out) {
    return new JsonLines(out, true);
  }

  /** Writes any event but the start of a call, whose end says it all again. */
  @Override
  public void write(LogEntry entry) throws IOException {
    if (!(entry.event() instanceof CallStart)) {
      writeLive(LiveEntry.of(entry));
    }
  }

  /** Writes the event with its tags, the start of a call too. A kind of your own is passed over. */
  @Override
  public void writeLive(LiveEntry entry) throws IOException {
    Map<String, Object> fields = EventFields.of(entry);
    if (fields.isEmpty()) {
      return;
    }
    if (softBits && entry.event() instanceof TaggedEvent tagged) {
      tagged.softBits().ifPresent(bits -> fields.put("llrs", EventFields.llrs(bits)));
    }
    fields.put("format_version", FORMAT_VERSION);
    lines.write(fields);
  }
}
