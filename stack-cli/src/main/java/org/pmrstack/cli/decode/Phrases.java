package org.pmrstack.cli.decode;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.pmrstack.io.internal.EventFields;
import org.pmrstack.io.log.LiveEntry;
import org.pmrstack.l2.Position;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.phy.SignalLevel;

/** The parts of a listener's lines, with figures rounded for reading. */
final class Phrases {
  private static final DateTimeFormatter UTC =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private Phrases() {}

  /** When and where it was heard. */
  static String heading(LiveEntry entry, boolean withFile) {
    StringJoiner text = new StringJoiner("  ");
    entry.file().filter(name -> withFile).ifPresent(text::add);
    text.add(entry.utc().map(UTC::format).orElse(format("%7.1f", entry.event().time().seconds())));
    frequency(entry).ifPresent(text::add);
    return text.add(format("%-15s", TextLog.channel(entry.event().channel()))).toString();
  }

  private static Optional<String> frequency(LiveEntry entry) {
    if (entry.rfHz().isPresent()) {
      double hz = entry.rfHz().getAsDouble();
      return Optional.of(format("%.5f MHz", hz / 1e6));
    }
    return entry.offsetHz().stream().mapToObj(hz -> format("%+7.1f kHz", hz / 1e3)).findFirst();
  }

  static String call(LiveEntry entry, Call call, Optional<SignalLevel> level) {
    StringJoiner text = new StringJoiner(", ");
    String parties = parties(EventFields.of(entry));
    if (!parties.isEmpty()) {
      text.add(parties);
    }
    text.add(format("%.1f s", call.end().seconds() - call.time().seconds()));
    for (CallInfo.Flag flag : call.info().flags()) {
      text.add(flag == CallInfo.Flag.EMERGENCY ? flag.name() : TextLog.words(flag));
    }
    level.ifPresent(
        heard -> text.add(format("%d dB", Math.round(heard.levelDb()))).add(snr(heard)));
    if (call.ending() != Call.Ending.RELEASED) {
      text.add(call.ending() == Call.Ending.LOST ? "lost" : "cut off");
    }
    return (call.info().service() == CallInfo.Service.VOICE ? "CALL  " : "DATA  ") + text;
  }

  /** From the JSON keys of a call or a message; empty if they name nobody. */
  static String parties(Map<String, Object> fields) {
    String from = party(fields, "source");
    if (fields.containsKey("alias")) {
      from = (from + " " + quoted(fields.get("alias"))).strip();
    }
    if (fields.containsKey("call_sign")) {
      from = (from + " " + fields.get("call_sign")).strip();
    }
    String to = party(fields, "target");
    String arrow = Boolean.TRUE.equals(fields.get("group")) ? " -> group " : " -> ";
    return to.isEmpty() ? from : (from.isEmpty() ? "?" : from) + arrow + to;
  }

  /** Five places are about a metre. */
  static String position(Position at) {
    return format("%.5f, %.5f", at.latitude(), at.longitude());
  }

  static String snr(SignalLevel level) {
    return "SNR " + Math.round(level.snrDb()) + " dB";
  }

  static String quoted(Object text) {
    return '"' + text.toString().replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  static String duration(double seconds) {
    long whole = (long) Math.max(0, seconds);
    return whole < 120 ? whole + " s" : whole < 7200 ? whole / 60 + " min" : whole / 3600 + " h";
  }

  /** dPMR's users know a radio by the digits that they dial. */
  private static String party(Map<String, Object> fields, String key) {
    Object number = fields.getOrDefault(key + "_dial", fields.getOrDefault(key, ""));
    Object name = fields.get(key + "_name");
    return name == null ? number.toString() : name + " (" + number + ")";
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
