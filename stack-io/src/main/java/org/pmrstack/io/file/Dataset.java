package org.pmrstack.io.file;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Optional;

/**
 * A file of samples in the terms of SigMF.
 *
 * @param datatype absent where SigMF has no name for it
 */
record Dataset(
    Optional<String> datatype,
    int channels,
    Provenance provenance,
    long headerBytes,
    long trailingBytes) {

  /** Its metadata, with no annotations. */
  byte[] toJson() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = SigmfWriter.generator(bytes)) {
      json.writeStartObject();
      json.writeObjectFieldStart("global");
      json.writeStringField("core:datatype", datatype.orElseThrow());
      writePlain(json, "core:sample_rate", provenance.sampleRateHz().orElseThrow());
      json.writeStringField("core:version", SigmfMeta.VERSION);
      writePlain(json, "core:num_channels", channels > 1 ? channels : 0);
      writePlain(json, "core:trailing_bytes", (double) trailingBytes);
      json.writeEndObject();
      json.writeArrayFieldStart("captures");
      json.writeStartObject();
      json.writeNumberField("core:sample_start", 0);
      writePlain(json, "core:header_bytes", (double) headerBytes);
      writePlain(json, "core:frequency", provenance.centreHz().orElse(0));
      if (provenance.start().isPresent()) {
        json.writeStringField("core:datetime", provenance.start().get().toString());
      }
      json.writeEndObject();
      json.writeEndArray();
      json.writeArrayFieldStart("annotations");
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    }
    return bytes.toByteArray();
  }

  /** Writes a number with no exponent, or nothing for zero. */
  private static void writePlain(JsonGenerator json, String key, double value) throws IOException {
    if (value != 0) {
      json.writeFieldName(key);
      json.writeNumber(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
    }
  }
}
