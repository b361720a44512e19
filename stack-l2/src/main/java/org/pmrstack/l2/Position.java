package org.pmrstack.l2;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Map;
import java.util.Optional;

/**
 * A place on the earth, in degrees of WGS 84.
 *
 * @param latitude north is positive
 * @param longitude east is positive
 */
public record Position(double latitude, double longitude) {
  /** Checks the ranges. */
  public Position {
    checkArgument(
        isOnEarth(latitude, longitude),
        "a position is a latitude of -90 to 90 and a longitude of -180 to 180, not %s, %s",
        latitude,
        longitude);
  }

  /**
   * The position that the keys {@code latitude} and {@code longitude} give, in a PDU's fields or a
   * call's details. It is empty without both, or if the air gave degrees that are out of range.
   */
  public static Optional<Position> in(Map<String, ?> fields) {
    return fields.get("latitude") instanceof Number north
            && fields.get("longitude") instanceof Number east
            && isOnEarth(north.doubleValue(), east.doubleValue())
        ? Optional.of(new Position(north.doubleValue(), east.doubleValue()))
        : Optional.empty();
  }

  private static boolean isOnEarth(double latitude, double longitude) {
    return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
  }
}
