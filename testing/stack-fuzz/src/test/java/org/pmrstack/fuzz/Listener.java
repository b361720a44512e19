package org.pmrstack.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.pmrstack.cli.decode.TextLog;
import org.pmrstack.io.internal.EventFields;
import org.pmrstack.io.log.CsvCallLog;
import org.pmrstack.io.log.EventLog;
import org.pmrstack.io.log.JsonLines;
import org.pmrstack.io.log.LogEntry;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.trunking.Site;

/** Does with each event all that the command does, and checks that each call is ended once. */
final class Listener implements Consumer<Event> {
  private final EventLog json = new JsonLines(OutputStream.nullOutputStream());
  private final EventLog csv = CsvCallLog.of(OutputStream.nullOutputStream());
  private final Site site = new Site();
  final Set<String> keys = new HashSet<>();
  long starts;
  long calls;
  long messages;

  Listener() throws IOException {}

  @Override
  public void accept(Event event) {
    try {
      json.write(LogEntry.of(event));
      keys.addAll(EventFields.of(LogEntry.of(event)).keySet());
      csv.write(LogEntry.of(event));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    TextLog.line(event);
    if (event instanceof Message message) {
      messages++;
      site.accept(message);
      message.pdu().toBits();
    }
    starts += event instanceof CallStart ? 1 : 0;
    calls += event instanceof Call ? 1 : 0;
  }

  void checkEnded() {
    assertThat(calls).as("calls ended, of those started").isEqualTo(starts);
  }
}
