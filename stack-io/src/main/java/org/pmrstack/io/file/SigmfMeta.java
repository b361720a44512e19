package org.pmrstack.io.file;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pmrstack.io.InputException;
import org.pmrstack.io.ReadOptions;
import org.pmrstack.io.internal.Json;

/** The few keys of a SigMF metadata file that say how to read its samples. */
record SigmfMeta(Fields global, List<Fields> captures) {
  /** The version of the specification that our files follow. */
  static final String VERSION = "1.2.5";

  private static final int MAX_CAPTURES = 50_000;
  private static final Set<String> GLOBAL_KEYS =
      Set.of("datatype", "sample_rate", "num_channels", "offset", "dataset", "trailing_bytes");
  private static final Set<String> CAPTURE_KEYS =
      Set.of("sample_start", "frequency", "datetime", "header_bytes");

  /** Date, time to the nanosecond, a name of UTC, and an offset. */
  private static final Pattern DATETIME =
      Pattern.compile(
          "(?i)(\\d{4}-\\d\\d-\\d\\d)[T _](\\d\\d:\\d\\d(?::\\d\\d(?:[.,]\\d{1,9})?)?)\\d*"
              + " ?(Z|UTC|GMT)?([-+]\\d\\d(?::?\\d\\d)?)?(?:Z| UTC)?");

  /** One object's values as text, by their keys in the core namespace. */
  record Fields(Map<String, String> values) {
    Optional<String> text(String key) {
      return Optional.ofNullable(values.get(key));
    }

    double number(String key, double absent) throws InputException {
      String text = values.get(key);
      try {
        return text == null ? absent : Double.parseDouble(text);
      } catch (NumberFormatException e) {
        throw new InputException("core:" + key + " is not a number: " + text);
      }
    }

    /** A count or an index, which is zero where it is not given. */
    long count(String key) throws InputException {
      double number = number(key, 0);
      if (!(number >= 0 && number < 0x1p53 && number == Math.rint(number))) {
        throw new InputException("core:" + key + " is not a count: " + values.get(key));
      }
      return (long) number;
    }
  }

  static SigmfMeta read(Path file) throws IOException {
    try (InputStream stream = Files.newInputStream(file)) {
      return read(stream);
    }
  }

  /** Reads the JSON, in any Unicode encoding, and passes over all that it does not need. */
  static SigmfMeta read(InputStream stream) throws IOException {
    Fields global = new Fields(Map.of());
    List<Fields> captures = new ArrayList<>();
    try (JsonParser json = Json.FACTORY.createParser(stream)) {
      json.nextToken();
      for (String key; (key = json.nextFieldName()) != null; json.skipChildren()) {
        JsonToken value = json.nextToken();
        if (key.equals("global") && value == JsonToken.START_OBJECT) {
          global = fields(json, GLOBAL_KEYS);
        } else if (key.equals("captures") && value == JsonToken.START_ARRAY) {
          readCaptures(json, captures);
        }
      }
    } catch (IOException e) {
      throw Json.explain("its SigMF metadata", e);
    }
    return new SigmfMeta(global, captures);
  }

  /** Adds the rate, and the first capture's frequency and time. */
  Provenance addTo(Provenance known, ReadOptions options) throws InputException {
    Provenance said =
        global.text("sample_rate").isPresent()
            ? known.withSampleRateHz(global.number("sample_rate", 0))
            : known;
    if (captures.isEmpty()) {
      return said;
    }
    said = said.withCentreHz(captures.get(0).number("frequency", 0));
    Optional<Instant> time = captures.get(0).text("datetime").flatMap(text -> time(text, options));
    // The time is that of the capture's first sample, which need not be the file's.
    long samples = Math.max(0, captures.get(0).count("sample_start") - global.count("offset"));
    double seconds = samples / options.sampleRateHz().orElse(said.sampleRateHz().orElse(1));
    return time.isEmpty() ? said : said.withStart(time.get().minusNanos(Math.round(seconds * 1e9)));
  }

  /** SigMF asks for RFC 3339 with a Z, and programs write what their language prints. */
  private static Optional<Instant> time(String text, ReadOptions options) {
    Matcher parts = DATETIME.matcher(text.strip());
    try {
      if (parts.matches()) {
        LocalDateTime local =
            LocalDateTime.parse(parts.group(1) + "T" + parts.group(2).replace(',', '.'));
        if (parts.group(3) == null && parts.group(4) == null) {
          options.warnings().accept("core:datetime names no time zone, and is taken as UTC");
        }
        return Optional.of(
            local.toInstant(
                parts.group(4) == null ? ZoneOffset.UTC : ZoneOffset.of(parts.group(4))));
      }
    } catch (DateTimeException ignored) {
      // It has the form of a time, but is none.
    }
    options
        .warnings()
        .accept("core:datetime is left out, as it is not like 2024-01-02T03:04:05Z: " + text);
    return Optional.empty();
  }

  private static void readCaptures(JsonParser json, List<Fields> captures) throws IOException {
    while (json.nextToken() != JsonToken.END_ARRAY) {
      if (!json.isExpectedStartObjectToken() || captures.size() == MAX_CAPTURES) {
        throw new InputException(
            "its captures are not a list of up to " + MAX_CAPTURES + " objects");
      }
      captures.add(fields(json, CAPTURE_KEYS));
    }
  }

  /** Reads an object, and keeps the values of these keys. */
  static Fields fields(JsonParser json, Set<String> wanted) throws IOException {
    Map<String, String> values = new HashMap<>();
    for (String key; (key = json.nextFieldName()) != null; json.skipChildren()) {
      JsonToken value = json.nextToken();
      String name = key.startsWith("core:") ? key.substring("core:".length()) : "";
      if (wanted.contains(name) && value.isScalarValue() && value != JsonToken.VALUE_NULL) {
        if (json.getTextLength() > (name.matches("dataset|generator") ? 1024 : 48)) {
          throw new InputException("the value of " + key + " is too long");
        }
        values.put(name.intern(), json.getText());
      }
    }
    return new Fields(Map.copyOf(values));
  }
}
