package org.pmrstack.io.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.pmrstack.io.log.LogEntry;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.event.Signal;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SignalQuality;

/** Names an event's values by their JSON keys. What is not known is left out. */
public final class EventFields {
  /** A PDU's field never takes one of these keys, even where the event has no value for it. */
  private static final Set<String> ENVELOPE =
      Set.of("slot", "time", "utc", "file", "rf_hz", "offset_hz", "payload", "payload_bits");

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
    EventFields named = new EventFields(entry.event().channel());
    named.putEvent(entry);
    return named.fields;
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

  private void putEvent(LogEntry entry) {
    Event event = entry.event();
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

  private void putEnvelope(String event, String timeKey, LogEntry entry) {
    fields.put("event", event);
    fields.put("protocol", channel.protocol().id());
    entry.file().ifPresent(name -> fields.put("file", name));
    entry.utc().ifPresent(instant -> fields.put("utc", UTC.format(instant)));
    putRounded("rf_hz", entry.rfHz(), 0);
    putRounded("offset_hz", entry.offsetHz(), 0);
    channel.slot().ifPresent(slot -> fields.put("slot", slot));
    channel.code().ifPresent(code -> fields.put(codeKey(channel.protocol()), code));
    putRounded(timeKey, OptionalDouble.of(entry.event().time().seconds()), 4);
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
