package org.pmrstack.cli.chip;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.oracle.Difference;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.Verdict;
import org.pmrstack.io.InputException;
import org.pmrstack.io.internal.EventFields;
import org.pmrstack.io.internal.JsonLine;
import org.pmrstack.io.internal.JsonObjects;
import org.pmrstack.io.internal.SafeText;
import org.pmrstack.io.log.LogEntry;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Event;

/**
 * The calls, messages and frames that a recording should hold, as pmr decode --json prints them.
 * Only the keys that a line has are compared, and those of each kind of event must come in order.
 */
public final class ExpectedEvents {
  private static final int MOST_EVENTS = 20_000;
  private static final List<String> KINDS = List.of("call", "message", "frame");

  /** These tell of the recording, not of what was sent. */
  private static final Set<String> UNCOMPARED =
      Set.of(
          "format_version",
          "time",
          "start",
          "end",
          "utc",
          "file",
          "rf_hz",
          "offset_hz",
          "call_id",
          "inverted",
          "corrected",
          "carrier_offset_hz",
          "unit_deviation_hz",
          "symbol_error_rms",
          "snr_db",
          "level_db",
          "llrs",
          "voice");

  /** An event, with the line on which it stands or the time at which it was heard. */
  private record Listed(Map<String, Object> fields, OptionalInt line, OptionalDouble seconds) {
    String kind() {
      return String.valueOf(fields.get("event"));
    }

    boolean isMetBy(Listed heard) {
      return differences(heard).findAny().isEmpty();
    }

    /** Whether it could be this one, with wrong values. */
    boolean isLike(Listed heard) {
      return kind().equals(heard.kind())
          && differences(heard).noneMatch(Set.of("type", "kind")::contains);
    }

    Stream<String> differences(Listed heard) {
      return fields.keySet().stream()
          .filter(
              key ->
                  !UNCOMPARED.contains(key)
                      && !Objects.equals(fields.get(key), heard.fields.get(key)));
    }
  }

  private final List<Listed> expected;

  private ExpectedEvents(List<Listed> expected) {
    this.expected = expected;
  }

  /** Reads JSON Lines. */
  public static ExpectedEvents parse(String text) throws IOException {
    List<Listed> events = new ArrayList<>();
    int number = 0;
    for (String line : text.lines().toList()) {
      number++;
      if (!line.isBlank()) {
        Listed event =
            new Listed(
                JsonLine.parse(line, "line " + number),
                OptionalInt.of(number),
                OptionalDouble.empty());
        if (!KINDS.contains(event.kind())) {
          throw new InputException(
              "line " + number + " needs an \"event\" of call, message or frame");
        }
        events.add(event);
      }
    }
    if (events.isEmpty() || events.size() > MOST_EVENTS) {
      throw new InputException("expected 1 to 20,000 events, not " + events.size());
    }
    return new ExpectedEvents(events);
  }

  /** Messages and frames that are not listed are passed over; a call is not, if any is listed. */
  public Verdict against(List<Event> events) {
    List<Listed> heard =
        events.stream()
            .filter(event -> !(event instanceof CallStart))
            .map(ExpectedEvents::listed)
            .toList();
    List<Difference> differences = new ArrayList<>();
    for (String kind : KINDS) {
      List<Listed> due = expected.stream().filter(event -> event.kind().equals(kind)).toList();
      List<Listed> got = heard.stream().filter(event -> event.kind().equals(kind)).toList();
      List<Listed> others = align(due, got, differences);
      if (kind.equals("call") && !due.isEmpty()) {
        others.forEach(
            call ->
                differences.add(
                    difference(Stage.SEQUENCE, "a call that is not expected", call, call, null)));
      }
    }
    String note =
        "the events are as our receiver hears them; pmr chip check judges the bits and the waveform";
    return new Verdict(differences, List.of(), expected.size(), 0, 0, List.of(note));
  }

  /** Pairs them in order, and gives what was heard besides. */
  private static List<Listed> align(
      List<Listed> due, List<Listed> got, List<Difference> differences) {
    List<Listed> others = new ArrayList<>();
    int next = 0;
    for (int i = 0; i < due.size(); i++) {
      Listed event = due.get(i);
      int found = find(event, due.subList(i + 1, Math.min(due.size(), i + 2)), got, next);
      if (found < 0) {
        differences.add(
            difference(Stage.SEQUENCE, "the " + event.kind() + " is missing", event, event, null));
      } else {
        compare(event, got.get(found), differences);
        others.addAll(got.subList(next, found));
        next = found + 1;
      }
    }
    others.addAll(got.subList(next, got.size()));
    return others;
  }

  /**
   * The place of an event, or else of one like it before that which is expected next; -1 if none.
   */
  private static int find(Listed event, List<Listed> after, List<Listed> got, int from) {
    int like = -1;
    for (int k = from; k < got.size(); k++) {
      Listed heard = got.get(k);
      if (event.isMetBy(heard)) {
        return k;
      }
      boolean wanted = after.stream().anyMatch(next -> next.isMetBy(heard));
      if (wanted && like >= 0) {
        break;
      }
      like = like < 0 && !wanted && event.isLike(heard) ? k : like;
    }
    return like;
  }

  private static void compare(Listed due, Listed heard, List<Difference> differences) {
    for (String key : due.differences(heard).toList()) {
      String detail =
          key + " is " + words(heard.fields.get(key)) + ", not " + words(due.fields.get(key));
      differences.add(
          difference(Stage.FIELD, SafeText.oneLine(detail), due, heard, SafeText.oneLine(key)));
    }
  }

  private static String words(@Nullable Object value) {
    return value instanceof BigDecimal number && Math.abs((long) number.scale()) < 20
        ? number.toPlainString()
        : Objects.toString(value, "absent");
  }

  private static Difference difference(
      Stage stage, String detail, Listed due, Listed heard, @Nullable String field) {
    Difference.Where where =
        new Difference.Where(OptionalInt.empty(), due.kind(), heard.seconds, due.line);
    return new Difference(stage, detail, Optional.of(where), Optional.ofNullable(field), 1);
  }

  /** By way of its JSON, so that values compare as they are written. */
  private static Listed listed(Event event) {
    try {
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      new JsonObjects(line).write(EventFields.of(LogEntry.of(event)));
      return new Listed(
          JsonLine.parse(line.toString(UTF_8), "an event"),
          OptionalInt.empty(),
          OptionalDouble.of(event.time().seconds()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
