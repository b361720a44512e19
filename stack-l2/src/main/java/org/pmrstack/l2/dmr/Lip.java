package org.pmrstack.l2.dmr;

import java.util.Map;
import java.util.Optional;
import org.pmrstack.l2.LaidOut;
import org.pmrstack.l2.Layout;
import org.pmrstack.l2.internal.ValueNames;
import org.pmrstack.phy.Bits;

/**
 * A short report of the location information protocol, the standard's own format for positions. It
 * travels as USBD, as UDT of format 11, or on UDP port 5017.
 *
 * @param age of the position: 0 under 5 s, 1 under 5 minutes, 2 under 30 minutes, 3 not known
 * @param longitudeSteps in steps of 360/2^25 degrees
 * @param latitudeSteps in steps of 180/2^24 degrees
 * @param unread 23 bits of accuracy, speed and heading, whose widths are in doubt
 */
public record Lip(int age, int longitudeSteps, int latitudeSteps, Bits unread) implements LaidOut {
  private static final double STEPS_PER_DEGREE = (1 << 24) / 180.0;
  private static final int UNREAD_BITS = 23;
  private static final Map<Integer, String> AGES =
      ValueNames.of("0=under_5_seconds 1=under_5_minutes 2=under_30_minutes");

  private static final Layout<Lip> LAYOUT =
      Layout.of(Lip.class)
          .constant("service", 4, 0)
          .reserved(2)
          .unsigned("age", 2, AGES)
          .signed("longitudeSteps", 25)
          .signed("latitudeSteps", 24)
          .bits("unread", UNREAD_BITS)
          .derived("latitude", lip -> lip.latitudeSteps / STEPS_PER_DEGREE)
          .derived("longitude", lip -> lip.longitudeSteps / STEPS_PER_DEGREE)
          .build(80);

  /** Reads a report; empty for any other message, and for one that has zeros for its position. */
  public static Optional<Lip> decode(Bits bits) {
    // The last bit of the latitude is not looked at, so that a poll's address gives no position.
    return LAYOUT
        .decode(bits)
        .filter(lip -> lip.longitudeSteps != 0 || lip.latitudeSteps >> 1 != 0);
  }
}
