package org.pmrstack.io.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.io.InputException;
import org.pmrstack.l2.Position;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Playlist;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SignalQuality;
import org.pmrstack.phy.Timestamp;

/** Reads the JSON Lines that {@code JsonLines} writes, or that a user has, into a playlist. */
public final class EventLines {
  private static final double DEFAULT_CALL_SECONDS = 2;

  /** What a receiver says of its own state, or what other lines say too. */
  private static final Set<String> UNSENT_EVENTS =
      Set.of("call_start", "call_update", "sync", "site");

  /** The keys of a message that are no fields of its PDU. */
  private static final Set<String> ENVELOPE =
      Set.of(
          "format_version",
          "event",
          "protocol",
          "slot",
          "time",
          "type",
          "verified",
          "utc",
          "file",
          "rf_hz",
          "offset_hz",
          "call_id",
          "granted_hz",
          "source_name",
          "target_name");

  /** The keys of a call that are sent, besides its flags and its code. */
  private static final Set<String> CALL_KEYS =
      Set.of(
          "start",
          "end",
          "service",
          "source",
          "target",
          "group",
          "alias",
          "call_sign",
          "text",
          "text_format",
          "key_id",
          "latitude",
          "longitude");

  private static final String OWN_PREFIX = "pdu_";

  private final Function<Protocol, Playlist> start;
  private final @Nullable Protocol chosen;
  private final Set<Integer> slots = new TreeSet<>();
  private final Consumer<String> warnings;
  private final Set<String> warnedOf = new HashSet<>();
  private @Nullable Protocol protocol;
  private @Nullable Playlist playlist;

  /**
   * What was read.
   *
   * @param slots the timeslots that its lines name
   */
  public record Listed(Protocol protocol, Playlist playlist, Set<Integer> slots) {}

  private EventLines(
      @Nullable Protocol chosen, Function<Protocol, Playlist> start, Consumer<String> warnings) {
    this.warnings = warnings;
    this.chosen = chosen;
    this.start = start;
    protocol = chosen;
  }

  /**
   * Reads all the lines.
   *
   * @param chosen the protocol of lines that name none; lines that name another are passed over
   * @param start makes the empty playlist
   * @param warnings is told once of each key of a call that is not understood
   * @throws InputException naming the first line that cannot be sent
   */
  public static Listed read(
      InputStream in,
      @Nullable Protocol chosen,
      Function<Protocol, Playlist> start,
      Consumer<String> warnings)
      throws IOException {
    EventLines lines = new EventLines(chosen, start, warnings);
    try (JsonParser json = Json.FACTORY.createParser(in)) {
      boolean more = true;
      while (more) {
        more = lines.readOne(json);
      }
    } catch (CharConversionException e) {
      throw Json.explain("it", e);
    }
    if (lines.protocol == null || lines.playlist == null) {
      throw new InputException(
          "it has no call or message" + (chosen == null ? "" : " of " + chosen.id()));
    }
    return new Listed(lines.protocol, lines.playlist, lines.slots);
  }

  private boolean readOne(JsonParser json) throws IOException {
    int line = 0;
    try {
      if (json.nextToken() == null) {
        return false;
      }
      line = json.currentTokenLocation().getLineNr();
      checkArgument(json.hasToken(JsonToken.START_OBJECT), "it is no JSON object");
      add(object(json));
      return true;
    } catch (JsonProcessingException e) {
      String cause = e.getOriginalMessage().replaceFirst("(?s)(: | \\().*", "");
      throw new InputException(
          "line "
              + (line > 0 ? line : json.currentLocation().getLineNr())
              + ": not valid JSON: "
              + cause);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new InputException("line " + line + ": " + e.getMessage());
    }
  }

  private void add(Map<String, Object> line) {
    checkArgument(whole(line, "format_version").orElse(1) == 1, "only format_version 1 is known");
    String event = text(line, "event");
    Protocol named = line.containsKey("protocol") ? protocolOf(text(line, "protocol")) : protocol;
    if (UNSENT_EVENTS.contains(event) || (chosen != null && named != chosen)) {
      return;
    }
    if (named == null) {
      throw new IllegalArgumentException("protocol is missing; give it here or with --protocol");
    }
    checkArgument(
        named != Protocol.ANALOG,
        "analogue events are not sent; choose a digital --protocol to pass over them");
    checkArgument(
        protocol == null || named == protocol,
        "%s follows another protocol; choose one with --protocol",
        named.id());
    protocol = named;
    Playlist list = playlist != null ? playlist : start.apply(named);
    playlist = list;
    Channel channel =
        new Channel(named, whole(line, "slot"), whole(line, EventFields.codeKey(named)));
    switch (event) {
      case "call" -> {
        list.add(call(channel, line));
        warnOfUnknownKeys(named, line);
      }
      case "message" ->
          list.addMessage(
              channel, seconds(line, "time", 0), text(line, "type"), ownFields(named, line));
      case "frame" -> {
        list.add(frame(channel, line));
        return;
      }
      default ->
          throw new IllegalArgumentException("event must be call, message or frame, not " + event);
    }
    channel.slot().ifPresent(slots::add);
  }

  /**
   * A receiver's line, which has an ending, also says what was measured. A user's may be misspelt.
   */
  private void warnOfUnknownKeys(Protocol named, Map<String, Object> call) {
    for (String key : ownFields(named, call).keySet()) {
      boolean known =
          CALL_KEYS.contains(key)
              || Stream.of(CallInfo.Flag.values()).map(EventFields::id).anyMatch(key::equals);
      if (!known && !call.containsKey("ending") && warnedOf.add(key)) {
        warnings.accept("a call's key '" + key + "' is not sent; check its spelling");
      }
    }
  }

  private static Call call(Channel channel, Map<String, Object> line) {
    String service =
        line.containsKey("service")
            ? text(line, "service")
            : line.containsKey("text") ? "data" : "voice";
    checkArgument(
        service.equals("voice") || service.equals("data"),
        "service must be voice or data, not %s",
        service);
    OptionalInt source = whole(line, "source");
    OptionalInt target = whole(line, "target");
    // A receiver says how each call ended, and may have missed its parties.
    checkArgument(
        channel.protocol() != Protocol.DMR
            || line.containsKey("ending")
            || (source.isPresent() && target.isPresent()),
        "a DMR call needs a source and a target");
    Set<CallInfo.Flag> flags = EnumSet.allOf(CallInfo.Flag.class);
    flags.removeIf(each -> !flag(line, EventFields.id(each)).orElse(false));
    CallInfo info =
        new CallInfo(
            service.equals("voice") ? CallInfo.Service.VOICE : CallInfo.Service.DATA,
            source,
            target,
            flag(line, "group"),
            flags,
            Map.of());
    for (String key : List.of("alias", "call_sign", "text", "text_format")) {
      info = line.containsKey(key) ? info.withDetail(key, text(line, key)) : info;
    }
    if (line.containsKey("key_id")) {
      info = info.withDetail("key_id", whole(line, "key_id").orElseThrow());
    }
    if (line.containsKey("latitude") || line.containsKey("longitude")) {
      checkArgument(
          Position.in(line).isPresent() || line.containsKey("ending"),
          "a position is a latitude of -90 to 90 and a longitude of -180 to 180");
      info = Position.in(line).map(info::withPosition).orElse(info);
    }
    double start = seconds(line, "start", 0);
    double end = seconds(line, "end", start + DEFAULT_CALL_SECONDS);
    return new Call(
        channel,
        new Timestamp(0, start),
        new Timestamp(0, end),
        info,
        Call.Ending.RELEASED,
        SignalQuality.unmeasured(false));
  }

  /** Only its speech is of use. */
  private static Frame frame(Channel channel, Map<String, Object> line) {
    List<Received<VoiceFrame>> speech = new ArrayList<>();
    for (Object voice : line.get("voice") instanceof List<?> list ? list : List.of()) {
      Object hex = voice instanceof Map<?, ?> map ? map.get("bits") : null;
      if (!(hex instanceof String digits && digits.matches("\\p{XDigit}{14}"))) {
        throw new IllegalArgumentException("the bits of a voice frame are 14 hex digits");
      }
      speech.add(
          new Received<>(
              new VoiceFrame(Bits.fromHex(digits).slice(0, VoiceFrame.BITS)), 0, true, 0));
    }
    return new Frame(
        channel,
        new Timestamp(0, seconds(line, "time", 0)),
        "voice",
        true,
        0,
        Optional.empty(),
        speech,
        Bits.EMPTY,
        SignalQuality.unmeasured(false));
  }

  private static Map<String, Object> ownFields(Protocol protocol, Map<String, Object> line) {
    Map<String, Object> own = new LinkedHashMap<>();
    line.forEach(
        (key, value) -> {
          if (!ENVELOPE.contains(key) && !key.equals(EventFields.codeKey(protocol))) {
            own.put(key.startsWith(OWN_PREFIX) ? key.substring(OWN_PREFIX.length()) : key, value);
          }
        });
    return own;
  }

  private static Protocol protocolOf(String id) {
    return Stream.of(Protocol.values())
        .filter(each -> each.id().equals(id))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("there is no protocol '" + id + "'"));
  }

  private static String text(Map<String, Object> line, String key) {
    if (line.get(key) instanceof String text) {
      return text;
    }
    throw new IllegalArgumentException(
        key + (line.containsKey(key) ? " must be text" : " is missing"));
  }

  private static OptionalInt whole(Map<String, Object> line, String key) {
    if (line.get(key) instanceof Integer number) {
      return OptionalInt.of(number);
    }
    checkArgument(!line.containsKey(key), "%s must be a whole number that fits its field", key);
    return OptionalInt.empty();
  }

  private static Optional<Boolean> flag(Map<String, Object> line, String key) {
    checkArgument(
        line.getOrDefault(key, false) instanceof Boolean, "%s must be true or false", key);
    return Optional.ofNullable((Boolean) line.get(key));
  }

  /** A receiver can place its first frame a little before its input. */
  private static double seconds(Map<String, Object> line, String key, double absent) {
    if (line.getOrDefault(key, absent) instanceof Number number) {
      return number.doubleValue() > -0.05
          ? Math.max(0, number.doubleValue())
          : number.doubleValue();
    }
    throw new IllegalArgumentException(key + " must be a number of seconds");
  }

  /** A key whose value is null is left out. */
  private static Map<String, Object> object(JsonParser json) throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (String key; (key = json.nextFieldName()) != null; ) {
      if (json.nextToken() != JsonToken.VALUE_NULL) {
        checkArgument(fields.put(key, value(json)) == null, "%s is given twice", key);
      }
    }
    return fields;
  }

  private static Object value(JsonParser json) throws IOException {
    return switch (json.currentToken()) {
      case START_OBJECT -> object(json);
      case START_ARRAY -> {
        List<Object> items = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
          items.add(value(json));
        }
        yield items;
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> json.getNumberValue();
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      default -> json.getText();
    };
  }
}
