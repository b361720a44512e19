package org.pmrstack.chip.oracle;

import java.util.Optional;
import org.pmrstack.chip.oracle.findings.Words;

/**
 * A property of the waveform.
 *
 * @param name {@code deviation}, {@code peak_deviation}, {@code symbol_rate}, {@code
 *     carrier_offset}, {@code slot_timing}, {@code symbol_error} or {@code bit_error_rate}
 * @param unit {@code Hz}, {@code ppm}, {@code us} or {@code %}
 * @param uncertainty by how much the recording and its instruments may be wrong
 * @param limit absent if none applies
 */
public record Measurement(
    String name, double value, String unit, double uncertainty, Optional<Limit> limit) {

  /**
   * The range that is allowed.
   *
   * @param source where it comes from
   */
  public record Limit(double low, double high, String source) {}

  /** False only if the value is outside its limit by more than the uncertainty. */
  public boolean passed() {
    return limit
        .map(range -> value + uncertainty >= range.low() && value - uncertainty <= range.high())
        .orElse(true);
  }

  /** The value and its limit in words. */
  public String describe() {
    String number = unit.equals("%") ? "%.2f" : "%.1f";
    String measured = Words.format(number + " %s", value, unit).replaceFirst("^-(0\\.0+ )", "$1");
    return measured
        + (uncertainty > 0 ? Words.format(" +- " + number, uncertainty) : "")
        + limit
            .map(to -> Words.format("; limit %.0f to %.0f (%s)", to.low(), to.high(), to.source()))
            .orElse("");
  }
}
