package org.pmrstack.io.voice;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.pmrstack.io.InputException;
import org.pmrstack.io.internal.Json;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.voice.VoiceCoding;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** sdrtrunk's voice file: one call as JSON, its frames with their FEC. */
final class MbeFormat {
  private static final int VERSION = 2;

  private MbeFormat() {}

  static void read(InputStream in, FrameList frames) throws IOException {
    try (JsonParser json = Json.FACTORY.createParser(in)) {
      require(json.nextToken() == JsonToken.START_OBJECT, "it is neither an .amb nor an .mbe file");
      for (String key; (key = json.nextFieldName()) != null; json.skipChildren()) {
        JsonToken value = json.nextToken();
        switch (key) {
          case "version" -> require(json.getValueAsInt() <= VERSION, "its version is later than 2");
          case "encrypted" -> require(!json.getValueAsBoolean(), "the call in it is encrypted");
          case "frames" -> {
            require(value == JsonToken.START_ARRAY, "its frames are not a list");
            while (json.nextToken() != JsonToken.END_ARRAY) {
              frames.add(readFrame(json, frames.size() + 1));
            }
          }
          default -> {}
        }
      }
    } catch (StreamConstraintsException e) {
      throw Json.explain("it", e);
    } catch (JsonProcessingException | CharConversionException e) {
      throw new InputException("it is neither an .amb file nor the whole JSON of an .mbe file");
    }
  }

  static void write(
      Protocol protocol,
      CallInfo call,
      Instant start,
      List<Received<VoiceFrame>> speech,
      OutputStream out)
      throws IOException {
    try (JsonGenerator json = Json.FACTORY.createGenerator(out)) {
      json.writeStartObject();
      json.writeStringField(
          "protocol", protocol.id().toUpperCase(Locale.ROOT).replaceAll("48|96", ""));
      json.writeNumberField("version", VERSION);
      if (call.group().isPresent()) {
        json.writeStringField("call_type", call.group().get() ? "GROUP" : "INDIVIDUAL");
      }
      if (call.source().isPresent()) {
        json.writeStringField("from", Integer.toString(call.source().getAsInt()));
      }
      if (call.target().isPresent()) {
        json.writeStringField("to", Integer.toString(call.target().getAsInt()));
      }
      json.writeBooleanField("encrypted", call.has(CallInfo.Flag.ENCRYPTED));
      json.writeArrayFieldStart("frames");
      long millis = start.toEpochMilli();
      for (Received<VoiceFrame> voice : speech) {
        json.writeStartObject();
        json.writeNumberField("time", millis);
        json.writeStringField(
            "hex", VoiceCoding.encode(voice.value()).toHex().toUpperCase(Locale.ROOT));
        json.writeEndObject();
        millis += VoiceFrame.MILLIS;
      }
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  private static VoiceFrame readFrame(JsonParser json, int number) throws IOException {
    String hex = "";
    if (json.currentToken() == JsonToken.START_OBJECT) {
      for (String key; (key = json.nextFieldName()) != null; json.skipChildren()) {
        json.nextToken();
        hex = key.equals("hex") ? json.getText() : hex;
      }
    }
    require(
        hex.matches("\\p{XDigit}{18}"),
        "frame " + number + " is not the 18 hex digits of half-rate AMBE+2");
    Received<VoiceFrame> voice = VoiceCoding.decode(SoftBits.of(Bits.fromHex(hex)));
    return voice.ok() ? voice.value() : VoiceFrame.SILENCE;
  }

  private static void require(boolean condition, String otherwise) throws InputException {
    if (!condition) {
      throw new InputException(otherwise);
    }
  }
}
