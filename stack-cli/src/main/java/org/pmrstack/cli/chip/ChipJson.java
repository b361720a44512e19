package org.pmrstack.cli.chip;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;
import org.pmrstack.chip.oracle.Assessment;
import org.pmrstack.chip.oracle.Difference;
import org.pmrstack.chip.oracle.Judgement;
import org.pmrstack.chip.oracle.Measurement;
import org.pmrstack.chip.oracle.Verdict;
import org.pmrstack.l3.event.Protocol;

/**
 * The JSON of pmr chip: its format version, and the oracle's results as docs/oracle.md lists them.
 */
final class ChipJson {
  private static final int FORMAT_VERSION = 1;

  private ChipJson() {}

  /** An object that has only its format version so far. */
  static Map<String, Object> versioned() {
    return new LinkedHashMap<>(Map.of("format_version", FORMAT_VERSION));
  }

  static BigDecimal rounded(double value) {
    return BigDecimal.valueOf(value).setScale(4, RoundingMode.HALF_EVEN).stripTrailingZeros();
  }

  static Map<String, Object> of(Verdict verdict) {
    Map<String, Object> object = versioned();
    object.put("passed", verdict.passed());
    object.put("compared", verdict.compared());
    object.put("bits", verdict.bits());
    object.put("channel_errors", verdict.channelErrors());
    object.put("differences", verdict.differences().stream().map(ChipJson::of).toList());
    object.put("measurements", verdict.measurements().stream().map(ChipJson::of).toList());
    object.put("notes", verdict.notes());
    return object;
  }

  /** A line of pmr chip check. */
  static Map<String, Object> of(Judgement judgement, Protocol protocol) {
    Map<String, Object> object = versioned();
    object.put("name", judgement.name());
    object.put("verdict", judgement.grade().id());
    object.put("protocol", protocol.id());
    judgement.measurement().ifPresent(measured -> object.putAll(of(measured)));
    object.remove("passed");
    object.put("detail", judgement.detail());
    if (judgement.measurement().isEmpty() && !judgement.differences().isEmpty()) {
      object.put("differences", judgement.differences().stream().map(ChipJson::of).toList());
    }
    return object;
  }

  static Map<String, Object> of(Assessment assessment) {
    Map<String, Object> object = of(assessment.verdict());
    object.put("protocol", assessment.protocol().id());
    object.put(
        "checks",
        assessment.judgements().stream().map(each -> of(each, assessment.protocol())).toList());
    return object;
  }

  static Map<String, Object> of(Difference difference) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("stage", difference.stage().id());
    difference
        .first()
        .ifPresent(
            where -> {
              where.burst().ifPresent(number -> object.put("burst", number));
              object.put("kind", where.kind());
              where.seconds().ifPresent(seconds -> object.put("time", rounded(seconds)));
              where.line().ifPresent(line -> object.put("line", line));
            });
    difference.field().ifPresent(field -> object.put("field", field));
    object.put("detail", difference.detail());
    object.put("count", difference.count());
    return object;
  }

  private static Map<String, Object> of(Measurement measured) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("name", measured.name());
    object.put("value", rounded(measured.value()));
    object.put("unit", measured.unit());
    object.put("uncertainty", rounded(measured.uncertainty()));
    measured
        .limit()
        .ifPresent(
            limit -> {
              if (Double.isFinite(limit.low())) {
                object.put("low", rounded(limit.low()));
              }
              object.put("high", rounded(limit.high()));
              object.put("source", limit.source());
              object.put("passed", measured.passed());
            });
    object.put("verdict", measured.grade().id());
    return object;
  }
}
