package org.pmrstack.io.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.Map;
import org.pmrstack.phy.Bits;

/** Writes one JSON object a line, in ASCII, and flushes each. */
public final class JsonObjects {
  private static final JsonFactory JSON =
      new JsonFactoryBuilder()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .disable(JsonWriteFeature.WRITE_HEX_UPPER_CASE)
          .build();

  private final OutputStream out;
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();

  public JsonObjects(OutputStream out) {
    this.out = out;
  }

  /** Takes any values of the types that a PDU's fields have. */
  public void write(Map<String, ?> fields) throws IOException {
    line.reset();
    try (JsonGenerator json = JSON.createGenerator(line)) {
      writeValue(json, fields);
    }
    line.write('\n');
    line.writeTo(out);
    out.flush();
  }

  private static void writeValue(JsonGenerator json, Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : map.entrySet()) {
        if (!isUnknown(field.getValue())) {
          json.writeFieldName(field.getKey().toString());
          writeValue(json, field.getValue());
        }
      }
      json.writeEndObject();
    } else if (value instanceof Iterable<?> list) {
      json.writeStartArray();
      for (Object element : list) {
        writeValue(json, element);
      }
      json.writeEndArray();
    } else if (value instanceof Boolean flag) {
      json.writeBoolean(flag);
    } else if (isUnknown(value)) {
      json.writeNull();
    } else if (value instanceof BigDecimal decimal) {
      json.writeNumber(decimal.toPlainString());
    } else if (value instanceof Number number) {
      json.writeNumber(number.toString());
    } else {
      json.writeString(value instanceof Bits bits ? EventFields.hex(bits) : value.toString());
    }
  }

  private static boolean isUnknown(Object value) {
    return (value instanceof Double || value instanceof Float)
        && !Double.isFinite(((Number) value).doubleValue());
  }
}
