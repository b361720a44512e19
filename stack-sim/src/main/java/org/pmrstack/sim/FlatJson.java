package org.pmrstack.sim;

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
final class FlatJson {
  private static final JsonFactory JSON = new JsonFactory();

  private final Map<String, Object> values = new LinkedHashMap<>();

  static FlatJson parse(byte[] line) throws IOException {
    FlatJson object = new FlatJson();
    try (JsonParser parser = JSON.createParser(line)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new IllegalArgumentException("it is no JSON object");
      }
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
    }
    return object;
  }

  FlatJson put(String key, Object value) {
    values.put(key, value);
    return this;
  }

  boolean has(String key) {
    return values.containsKey(key);
  }

  String text(String key) {
    return get(key, String.class);
  }

  long whole(String key) {
    return get(key, Long.class);
  }

  List<Double> numbers(String key) {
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
