package org.pmrstack.chip.oracle;

import java.util.List;
import java.util.Optional;

/**
 * One line of an {@link Assessment}.
 *
 * @param name such as {@code deviation} or {@code crc}; later releases may add some
 * @param detail the figure and its limit, the first fault, or why it is not judged
 * @param measurement absent for a rule of the protocol, and for what could not be measured
 * @param differences empty unless it fails
 */
public record Judgement(
    String name,
    Grade grade,
    String detail,
    Optional<Measurement> measurement,
    List<Difference> differences) {
  /** Copies the list. */
  public Judgement {
    differences = List.copyOf(differences);
  }
}
