package org.pmrstack.io.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.pmrstack.io.log.LiveEntry;
import org.pmrstack.io.log.LogEntry;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.CallUpdate;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.event.Signal;
import org.pmrstack.l3.event.SyncChange;
import org.pmrstack.l3.event.TaggedEvent;
import org.pmrstack.l3.trunking.Neighbour;
import org.pmrstack.l3.trunking.SiteChange;
import org.pmrstack.l3.trunking.SiteId;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SignalLevel;
import org.pmrstack.phy.SignalQuality;
import org.pmrstack.phy.SoftBits;

/** Names an event's values by their JSON keys. What is not known is left out. */
public final class EventFields {
  /** A PDU's field never takes one of these keys, even where the event has no value for it. */
  private static final Set<String> ENVELOPE =
      Set.of(
          "slot",
          "time",
          "utc",
          "file",
          "rf_hz",
          "offset_hz",
          "payload",
          "payload_bits",
          "call_id");

  private static final DateTimeFormatter UTC =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private final Map<String, Object> fields = new LinkedHashMap<>();
  private final Channel channel;

  private EventFields(Channel channel) {
    this.channel = channel;
  }

  /** The values in the order in which they are written, of the types that a PDU's fields have. */
  public static Map<String, Object> of(LogEntry entry) {
    return of(LiveEntry.of(entry));
  }

  /** The same with the tags, but for the soft bits. Empty for a kind of news that is not known. */
  public static Map<String, Object> of(LiveEntry entry) {
    EventFields named = new EventFields(entry.event().channel());
    if (entry.event() instanceof TaggedEvent tagged) {
      named.putEvent(tagged.event(), entry);
      tagged.level().ifPresent(named::putLevel);
    } else {
      named.putNews(entry);
    }
    return named.fields;
  }

  /** To two decimals, and never so far as to lose a sign. */
  public static List<BigDecimal> llrs(SoftBits bits) {
    List<BigDecimal> ratios = new ArrayList<>(bits.length());
    Bits hard = bits.hard();
    for (int i = 0; i < bits.length(); i++) {
      long hundredths = Math.round(100.0 * Math.abs(bits.llr(i)));
      hundredths = bits.llr(i) == 0 ? 0 : Math.max(1, hundredths);
      ratios.add(BigDecimal.valueOf(hard.bit(i) == 0 ? hundredths : -hundredths, 2));
    }
    return ratios;
  }

  /** The key of a system's colour code, RAN or user code. */
  public static String codeKey(Protocol protocol) {
    return switch (protocol) {
      case DMR, DPMR, ANALOG -> "colour_code";
      case NXDN48, NXDN96 -> "ran";
      case DCR, T102 -> "user_code";
    };
  }

  /** Whole octets in lower case, the last one padded with zeros on the right. */
  public static String hex(Bits bits) {
    return HexFormat.of().formatHex(bits.toBytes());
  }

  /** A constant as it is written: in lower case. */
  public static String id(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private void putNews(LiveEntry entry) {
    if (entry.event() instanceof CallUpdate update) {
      putEnvelope("call_update", "start", entry);
      putRounded("time", OptionalDouble.of(update.heardUntil().seconds()), 4);
      putParties(update.info());
      putOwn(update.info().details());
    } else if (entry.event() instanceof SyncChange sync) {
      putEnvelope("sync", "time", entry);
      fields.put("locked", sync.locked());
    } else if (entry.event() instanceof SiteChange site) {
      putEnvelope("site", "time", entry);
      site.id().ifPresent(id -> fields.putAll(named(id)));
      site.restChannel().ifPresent(rest -> fields.put("rest_channel", rest));
      fields.put("neighbours", site.neighbours().stream().map(EventFields::named).toList());
    }
  }

  private static Map<String, Object> named(SiteId id) {
    Map<String, Object> named = new LinkedHashMap<>();
    id.network().ifPresent(network -> named.put("network", network));
    named.put("site", id.site());
    return named;
  }

  private static Map<String, Object> named(Neighbour neighbour) {
    Map<String, Object> named = named(neighbour.id());
    neighbour.controlChannel().ifPresent(number -> named.put("channel", number));
    return named;
  }

  private void putLevel(SignalLevel level) {
    putRounded("level_db", OptionalDouble.of(level.levelDb()), 1);
    putRounded("snr_db", OptionalDouble.of(level.snrDb()), 1);
  }

  private void putEvent(Event event, LiveEntry entry) {
    if (event instanceof Call call) {
      putEnvelope("call", "start", entry);
      putRounded("end", OptionalDouble.of(call.end().seconds()), 4);
      putParties(call.info());
      fields.put("ending", id(call.ending()));
      putQuality(call.quality());
      putOwn(call.info().details());
    } else if (event instanceof CallStart start) {
      putEnvelope("call_start", "start", entry);
      putParties(start.info());
      putOwn(start.info().details());
    } else if (event instanceof Message message) {
      putEnvelope("message", "time", entry);
      fields.put("type", message.pdu().type());
      fields.put("verified", message.verified());
      putOwn(message.fields());
      putPayload(message.payload());
    } else if (event instanceof Frame frame) {
      putEnvelope("frame", "time", entry);
      putFrame(frame);
    } else if (event instanceof Signal signal) {
      putEnvelope("signal", "time", entry);
      fields.put("type", id(signal.type()));
      fields.put("value", signal.value());
    }
  }

  private void putEnvelope(String event, String timeKey, LiveEntry entry) {
    fields.put("event", event);
    fields.put("protocol", channel.protocol().id());
    entry.file().ifPresent(name -> fields.put("file", name));
    entry.utc().ifPresent(instant -> fields.put("utc", UTC.format(instant)));
    putRounded("rf_hz", entry.rfHz(), 0);
    putRounded("offset_hz", entry.offsetHz(), 0);
    channel.slot().ifPresent(slot -> fields.put("slot", slot));
    channel.code().ifPresent(code -> fields.put(codeKey(channel.protocol()), code));
    putRounded(timeKey, OptionalDouble.of(entry.event().time().seconds()), 4);
    entry.event().callId().ifPresent(id -> fields.put("call_id", id));
  }

  private void putParties(CallInfo info) {
    fields.put("service", id(info.service()));
    info.source().ifPresent(source -> fields.put("source", source));
    info.target().ifPresent(target -> fields.put("target", target));
    info.group().ifPresent(group -> fields.put("group", group));
    info.flags().forEach(flag -> fields.put(id(flag), true));
  }

  private void putFrame(Frame frame) {
    fields.put("kind", frame.kind());
    fields.put("ok", frame.ok());
    fields.put("corrected", frame.corrected());
    frame.payload().ifPresent(this::putPayload);
    if (!frame.voice().isEmpty()) {
      fields.put("voice", frame.voice().stream().map(EventFields::voice).toList());
    }
    putQuality(frame.quality());
  }

  private static Map<String, Object> voice(Received<VoiceFrame> voice) {
    Map<String, Object> named = new LinkedHashMap<>();
    named.put("bits", voice.value().bits());
    named.put("corrected", voice.corrected());
    named.put("ok", voice.ok());
    return named;
  }

  private void putPayload(Bits payload) {
    fields.put("payload", payload);
    if (payload.length() % Byte.SIZE != 0) {
      fields.put("payload_bits", payload.length());
    }
  }

  private void putQuality(SignalQuality quality) {
    fields.put("inverted", quality.inverted());
    putRounded("carrier_offset_hz", quality.carrierOffsetHz(), 0);
    putRounded("unit_deviation_hz", quality.unitDeviationHz(), 0);
    putRounded("symbol_error_rms", quality.symbolErrorRms(), 3);
  }

  /** Adds the fields of a PDU or the details of a call, renaming those whose key is spoken for. */
  private void putOwn(Map<String, Object> own) {
    String codeKey = codeKey(channel.protocol());
    own.forEach(
        (name, value) -> {
          String key = name;
          while (fields.containsKey(key) || ENVELOPE.contains(key) || key.equals(codeKey)) {
            key = "pdu_" + key;
          }
          fields.put(key, value);
        });
  }

  private void putRounded(String key, OptionalDouble value, int decimals) {
    if (value.isPresent() && Double.isFinite(value.getAsDouble())) {
      fields.put(key, new BigDecimal(value.getAsDouble()).setScale(decimals, RoundingMode.HALF_UP));
    }
  }
}
