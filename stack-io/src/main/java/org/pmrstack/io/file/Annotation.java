package org.pmrstack.io.file;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.pmrstack.io.internal.EventFields;
import org.pmrstack.io.log.LogEntry;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Event;
import org.pmrstack.phy.Waveform;

/**
 * An event as a SigMF annotation. One that has no length marks a single sample.
 *
 * @param channelHz the middle of the channel; absent for audio, which has no spectrum to mark
 */
record Annotation(
    long sampleStart,
    long sampleCount,
    OptionalDouble channelHz,
    double widthHz,
    String label,
    String comment) {

  static final String GENERATOR = "pmr-stack";

  private static final int MAX_COMMENT = 240;

  /** Places an event in a recording whose first sample has this index, and whose centre is here. */
  static Annotation of(LogEntry entry, long firstIndex, OptionalDouble centreHz) {
    Event event = entry.event();
    long start = event.time().sampleIndex();
    long count = event instanceof Call call ? call.end().sampleIndex() - start : 1;
    double measuredHz = event instanceof Call call ? call.quality().carrierOffsetHz().orElse(0) : 0;
    double offsetHz = entry.offsetHz().orElse(measuredHz);
    int symbolRateHz = event.channel().protocol().waveform().map(Waveform::symbolRateHz).orElse(0);
    Map<String, Object> fields = EventFields.of(LogEntry.of(event));
    Object what =
        fields.containsKey("service") && fields.containsKey("target")
            ? fields.getOrDefault("source", "?") + ">" + fields.get("target")
            : fields.getOrDefault("type", fields.get("event"));
    return new Annotation(
        firstIndex + Math.max(0, start),
        Math.max(1, count + Math.min(0, start)),
        centreHz.isPresent() ? OptionalDouble.of(centreHz.getAsDouble() + offsetHz) : centreHz,
        symbolRateHz == 2400 ? 6250 : 12_500,
        fields.get("protocol") + " " + what,
        comment(fields));
  }

  void write(JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeNumberField("core:sample_start", sampleStart);
    json.writeNumberField("core:sample_count", sampleCount);
    if (channelHz.isPresent()) {
      json.writeNumberField(
          "core:freq_lower_edge", Math.round(channelHz.getAsDouble() - widthHz / 2));
      json.writeNumberField(
          "core:freq_upper_edge", Math.round(channelHz.getAsDouble() + widthHz / 2));
    }
    json.writeStringField("core:label", label);
    json.writeStringField("core:comment", comment);
    json.writeStringField("core:generator", GENERATOR);
    json.writeEndObject();
  }

  private static String comment(Map<String, Object> fields) {
    String text =
        fields.entrySet().stream()
            .filter(field -> !field.getKey().matches("protocol|start|end|time|payload.*"))
            .map(field -> field.getKey() + "=" + field.getValue())
            .collect(Collectors.joining(" "));
    return text.codePointCount(0, text.length()) <= MAX_COMMENT
        ? text
        : text.substring(0, text.offsetByCodePoints(0, MAX_COMMENT)) + "...";
  }
}
