package org.pmrstack.cli.decode;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.internal.EventFields;
import org.pmrstack.io.log.EventLog;
import org.pmrstack.io.log.LogEntry;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Signal;
import org.pmrstack.l3.trunking.Neighbour;
import org.pmrstack.l3.trunking.Site;
import org.pmrstack.l3.trunking.SiteId;
import org.pmrstack.phy.Bits;

/** Prints a line for people to read for each event. */
public final class TextLog implements EventLog {
  /** A smaller offset is ordinary, and not worth a word. */
  private static final double NOTABLE_OFFSET_HZ = 500;

  private static final Set<String> PARTIES = Set.of("source", "target");

  private final Terminal terminal;

  TextLog(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void write(LogEntry entry) {
    Event event = entry.event();
    StringJoiner line = new StringJoiner("  ");
    entry.file().ifPresent(line::add);
    String seconds = decimal(event.time().seconds(), 2);
    line.add(
        entry.utc().isPresent()
            ? String.valueOf(EventFields.of(entry).get("utc"))
            : " ".repeat(Math.max(0, 7 - seconds.length())) + seconds);
    if (entry.offsetHz().isPresent()) {
      line.add(
          entry.rfHz().isPresent()
              ? decimal(entry.rfHz().getAsDouble() / 1e6, 5) + " MHz"
              : signed(entry.offsetHz().getAsDouble() / 1e3, 2) + " kHz");
    }
    terminal.println(
        line.add(channel(event.channel()))
            .add(describe(event, entry.offsetHz().isEmpty()))
            .toString());
  }

  /** An event's time, channel and content. */
  public static String line(Event event) {
    return String.join(
        "  ", decimal(event.time().seconds(), 2), channel(event.channel()), describe(event, true));
  }

  /** A site that has named itself, and its neighbours. */
  static String site(Site site) {
    return site(site.id(), site.neighbours());
  }

  static String site(Optional<SiteId> id, List<Neighbour> others) {
    String neighbours = others.stream().map(TextLog::neighbour).collect(Collectors.joining(", "));
    return "SITE "
        + id.map(TextLog::siteId).orElse("with no number")
        + (neighbours.isEmpty() ? "" : "; neighbours " + neighbours);
  }

  private static String siteId(SiteId id) {
    return id.site() + (id.network().isPresent() ? " of network " + id.network().getAsInt() : "");
  }

  private static String neighbour(Neighbour neighbour) {
    return neighbour.id().site()
        + (neighbour.controlChannel().isPresent()
            ? " on channel " + neighbour.controlChannel().getAsInt()
            : "");
  }

  static String channel(Channel channel) {
    return system(channel)
        + (channel.slot().isPresent() ? " slot " + channel.slot().getAsInt() : "");
  }

  static String system(Channel channel) {
    String name =
        switch (channel.protocol()) {
          case DPMR -> "dPMR";
          case ANALOG -> "FM";
          default -> channel.protocol().name();
        };
    String codeName =
        switch (EventFields.codeKey(channel.protocol())) {
          case "ran" -> " RAN ";
          case "user_code" -> " UC ";
          default -> " CC ";
        };
    return name + (channel.code().isPresent() ? codeName + channel.code().getAsInt() : "");
  }

  private static String describe(Event event, boolean withCarrier) {
    if (event instanceof Call call) {
      return call(call) + (withCarrier ? carrier(call) : "");
    } else if (event instanceof CallStart start) {
      return "START " + parties(start.info()) + traits(start.info());
    } else if (event instanceof Message message) {
      return message(message);
    } else if (event instanceof Frame frame) {
      return "frame "
          + frame.kind()
          + (frame.ok() ? " ok" : " bad")
          + (" corrected=" + frame.corrected())
          + frame.payload().map(bits -> " " + EventFields.hex(bits)).orElse("");
    }
    Signal signal = (Signal) event;
    return signal.type() + " " + signal.value();
  }

  private static String call(Call call) {
    return "CALL "
        + parties(call.info())
        + (", " + decimal(call.end().seconds() - call.time().seconds(), 2) + " s")
        + traits(call.info())
        + switch (call.ending()) {
          case RELEASED -> "";
          case LOST -> ", lost";
          case END_OF_INPUT -> ", cut off";
        };
  }

  private static String carrier(Call call) {
    double offsetHz = call.quality().carrierOffsetHz().orElse(0);
    return Math.abs(offsetHz) >= NOTABLE_OFFSET_HZ
        ? ", carrier " + signed(offsetHz, 0) + " Hz"
        : "";
  }

  private static String parties(CallInfo info) {
    String service = words(info.service());
    if (info.source().isEmpty() && info.target().isEmpty()) {
      return service;
    }
    return service
        + (" " + (info.source().isPresent() ? info.source().getAsInt() : "?"))
        + (info.group().orElse(false) ? " -> group " : " -> ")
        + (info.target().isPresent() ? info.target().getAsInt() : "?");
  }

  private static String traits(CallInfo info) {
    StringBuilder text = new StringBuilder();
    info.flags().forEach(flag -> text.append(", ").append(words(flag)));
    info.details().forEach((key, value) -> text.append(", ").append(field(key, value)));
    return text.toString();
  }

  /** The parties come first. Flags that are clear are left out, as most are. */
  private static String message(Message message) {
    Map<String, Object> fields = message.fields();
    StringJoiner text = new StringJoiner(" ").add(message.pdu().type());
    boolean parties = fields.keySet().containsAll(PARTIES);
    if (parties) {
      text.add(fields.get("source") + " -> " + fields.get("target"));
    }
    fields.forEach(
        (key, value) -> {
          if (!value.equals(false) && !(parties && PARTIES.contains(key))) {
            text.add(field(key, value));
          }
        });
    return message.verified() ? text.toString() : text + " (unverified)";
  }

  private static String field(String key, Object value) {
    return value.equals(true) ? key : key + "=" + value(value);
  }

  private static String value(Object value) {
    if (value instanceof Bits bits) {
      return EventFields.hex(bits);
    } else if (value instanceof String text && !text.matches("[\\w.:/*+-]+")) {
      return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    } else if (value instanceof List<?> list) {
      return list.stream().map(TextLog::value).collect(Collectors.joining(",", "[", "]"));
    } else if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(field -> field.getKey() + "=" + value(field.getValue()))
          .collect(Collectors.joining(" ", "{", "}"));
    }
    return value.toString();
  }

  static String words(Enum<?> constant) {
    return EventFields.id(constant).replace('_', ' ');
  }

  private static String decimal(double value, int places) {
    return new BigDecimal(value).setScale(places, RoundingMode.HALF_UP).toPlainString();
  }

  private static String signed(double value, int places) {
    return (value > 0 ? "+" : "") + decimal(value, places);
  }
}
