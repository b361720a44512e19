package org.pmrstack.chip.oracle;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * One way in which a chip differs from what it should do.
 *
 * @param detail the difference in words
 * @param first where it first shows; absent for a measurement of the whole recording
 * @param field the field or the coded block, named as in {@code pmr decode --json}
 * @param count how often it shows
 */
public record Difference(
    Stage stage, String detail, Optional<Where> first, Optional<String> field, int count) {

  /**
   * A burst or frame.
   *
   * @param burst its number in the recording, from 1; absent if it is not in the recording
   * @param kind what it is or should be, such as {@code voice_lc_header}
   * @param seconds when it starts in the recording
   * @param line the line of the log that orders or reports it
   */
  public record Where(OptionalInt burst, String kind, OptionalDouble seconds, OptionalInt line) {}
}
