package org.pmrstack.io.internal;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pmrstack.io.InputException;

/** Reads the object on one line of JSON Lines. */
public final class JsonLine {
  private JsonLine() {}

  /**
   * Gives maps, lists, texts, booleans and decimals without trailing zeros, so that equal values
   * are equal objects. A null is left out.
   *
   * @param subject what is being read, to start the sentence of an error
   */
  public static Map<String, Object> parse(String line, String subject) throws IOException {
    try (JsonParser json = Json.FACTORY.createParser(line)) {
      if (json.nextToken() == JsonToken.START_OBJECT) {
        Map<String, Object> object = object(json);
        if (json.nextToken() == null) {
          return object;
        }
      }
    } catch (IOException e) {
      String cause = String.valueOf(Json.explain(subject, e).getMessage());
      throw new InputException(cause.replaceFirst("JSON at line \\d+", "JSON"));
    } catch (NumberFormatException | ArithmeticException e) {
      throw new InputException(subject + " has a number that is out of range");
    }
    throw new InputException(subject + " is not one JSON object");
  }

  private static Map<String, Object> object(JsonParser json) throws IOException {
    Map<String, Object> object = new LinkedHashMap<>();
    for (String key; (key = json.nextFieldName()) != null; ) {
      if (json.nextToken() != JsonToken.VALUE_NULL) {
        object.put(key, value(json));
      }
    }
    return object;
  }

  private static Object value(JsonParser json) throws IOException {
    return switch (json.currentToken()) {
      case START_OBJECT -> object(json);
      case START_ARRAY -> {
        List<Object> list = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
          list.add(value(json));
        }
        yield list;
      }
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> json.getDecimalValue().stripTrailingZeros();
      default -> json.getText();
    };
  }
}
