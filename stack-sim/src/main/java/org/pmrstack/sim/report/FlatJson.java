package org.pmrstack.sim.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A JSON object whose values are text, numbers or lists of numbers. */
public final class FlatJson {
  private static final JsonFactory JSON = new JsonFactory();

  private final Map<String, Object> values = new LinkedHashMap<>();

  /**
   * The objects on a line: none if it is blank, and two where files were joined without a break.
   */
  public static List<FlatJson> parse(byte[] line) throws IOException {
    List<FlatJson> objects = new ArrayList<>();
    try (JsonParser parser = JSON.createParser(line)) {
      for (JsonToken token; (token = parser.nextToken()) != null; ) {
        if (token != JsonToken.START_OBJECT) {
          throw new IllegalArgumentException("it is no JSON object");
        }
        objects.add(read(parser));
      }
    }
    return objects;
  }

  private static FlatJson read(JsonParser parser) throws IOException {
    FlatJson object = new FlatJson();
    for (String key; (key = parser.nextFieldName()) != null; ) {
      JsonToken token = parser.nextToken();
      if (token == JsonToken.START_ARRAY) {
        List<Double> numbers = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          numbers.add(parser.getDoubleValue());
        }
        object.put(key, numbers);
      } else {
        object.put(
            key, token == JsonToken.VALUE_NUMBER_INT ? parser.getLongValue() : parser.getText());
        parser.skipChildren();
      }
    }
    return object;
  }

  public FlatJson put(String key, Object value) {
    values.put(key, value);
    return this;
  }

  public boolean has(String key) {
    return values.containsKey(key);
  }

  public String text(String key) {
    return get(key, String.class);
  }

  public long whole(String key) {
    return get(key, Long.class);
  }

  public List<Double> numbers(String key) {
    List<?> list = get(key, List.class);
    return list.stream().map(Double.class::cast).toList();
  }

  @Override
  public String toString() {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = JSON.createGenerator(text)) {
      out.writeStartObject();
      for (Map.Entry<String, Object> entry : values.entrySet()) {
        out.writeFieldName(entry.getKey());
        if (entry.getValue() instanceof List<?> list) {
          out.writeArray(list.stream().mapToDouble(Double.class::cast).toArray(), 0, list.size());
        } else {
          out.writeObject(entry.getValue());
        }
      }
      out.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private <T> T get(String key, Class<T> type) {
    Object value = values.get(key);
    if (!type.isInstance(value)) {
      throw new IllegalArgumentException("\"" + key + "\" is missing or of the wrong type");
    }
    return type.cast(value);
  }
}
