package org.pmrstack.chip.oracle;

import java.util.Optional;
import org.pmrstack.chip.oracle.findings.Words;

/**
 * A property of the waveform.
 *
 * @param name {@code deviation}, {@code peak_deviation}, {@code symbol_rate}, {@code
 *     carrier_offset}, {@code slot_timing}, {@code symbol_error}, {@code bit_error_rate} or a power
 *     that docs/oracle.md lists
 * @param unit {@code Hz}, {@code ppm}, {@code us}, {@code %} or {@code dB}
 * @param uncertainty by how much the recording and its instruments may be wrong
 * @param limit absent if none applies
 */
public record Measurement(
    String name, double value, String unit, double uncertainty, Optional<Limit> limit) {

  /**
   * The range that is allowed.
   *
   * @param low minus infinity for a figure that a recording's noise can only raise. The uncertainty
   *     then lies below the value alone
   * @param source where it comes from
   */
  public record Limit(double low, double high, String source) {}

  /** False only if the value is outside its limit by more than the uncertainty. */
  public boolean passed() {
    return limit
        .map(range -> value + uncertainty >= range.low() && value - uncertainty <= range.high())
        .orElse(true);
  }

  /** Passes only if the uncertainty cannot take the value past its limit. */
  public Grade grade() {
    if (limit.isEmpty() || !passed()) {
      return passed() ? Grade.NOT_JUDGED : Grade.FAIL;
    }
    double most = isUpperBound() ? value : value + uncertainty;
    boolean inside = value - uncertainty >= limit.get().low() && most <= limit.get().high();
    return inside ? Grade.PASS : Grade.NOT_JUDGED;
  }

  private boolean isUpperBound() {
    return limit.filter(range -> range.low() == Double.NEGATIVE_INFINITY).isPresent();
  }

  /** The value and its limit in words. */
  public String describe() {
    String number = unit.equals("%") ? "%.2f" : "%.1f";
    String measured = Words.format(number + " %s", value, unit).replaceFirst("^-(0\\.0+ )", "$1");
    if (isUpperBound()) {
      Limit range = limit.orElseThrow();
      return measured + Words.format("; at most %s (%s)", brief(range.high()), range.source());
    }
    return measured
        + (uncertainty > 0 ? Words.format(" +- " + number, uncertainty) : "")
        + limit
            .map(
                to ->
                    Words.format(
                        "; limit %s to %s (%s)", brief(to.low()), brief(to.high()), to.source()))
            .orElse("");
  }

  /** Whole numbers, but for a small limit that a user gave. */
  private String brief(double end) {
    boolean fine = Math.abs(end) < 100 && end != Math.rint(end) && !unit.equals("us");
    return Words.format(fine ? "%.1f" : "%.0f", end);
  }
}
