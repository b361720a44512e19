package org.pmrstack.io.log;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.pmrstack.io.internal.EventFields;
import org.pmrstack.io.internal.JsonObjects;
import org.pmrstack.l3.event.CallStart;

/**
 * Writes one JSON object a line, and flushes each. All but ASCII is escaped, so text from the air
 * cannot steer a terminal. The stream stays the caller's to close.
 */
public final class JsonLines implements EventLog {
  /** It changes only if a key goes, or changes its meaning. */
  private static final int FORMAT_VERSION = 1;

  private final JsonObjects lines;

  /** Makes a log on a stream. */
  public JsonLines(OutputStream out) {
    lines = new JsonObjects(out);
  }

  /** Writes any event but the start of a call, whose end says it all again. */
  @Override
  public void write(LogEntry entry) throws IOException {
    if (!(entry.event() instanceof CallStart)) {
      Map<String, Object> fields = EventFields.of(entry);
      fields.put("format_version", FORMAT_VERSION);
      lines.write(fields);
    }
  }
}
