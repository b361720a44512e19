package org.pmrstack.chip.oracle.expect;

import org.pmrstack.chip.log.Place;
import org.pmrstack.chip.sicomm.Field;

/** A field of a log, and where it stands. */
public record Command(Field field, Place place) {
  /** Words that name its line, if the log has lines. */
  public static String line(Place place) {
    return place.line().isPresent() ? " on line " + place.line().getAsInt() : "";
  }
}
