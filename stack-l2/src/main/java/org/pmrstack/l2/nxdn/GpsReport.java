package org.pmrstack.l2.nxdn;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Bytes;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Optional;
import org.pmrstack.l2.Layout;
import org.pmrstack.l2.Position;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.phy.Bits;

/**
 * Kenwood's position report: the 38 octets of a {@link DataPacket}, sent last octet first.
 *
 * @param time in UTC; empty if the radio sent no valid one
 */
public record GpsReport(
    Position position,
    int satellites,
    int altitudeMetres,
    double speedKmh,
    double headingDegrees,
    Optional<LocalDateTime> time) {
  private static final int BITS = 304;

  /** Degrees and minutes as one decimal number, and the minutes' fraction in 1/10,000. */
  private record Angle(int whole, int fraction, boolean negative) {
    static final Layout<Angle> LAYOUT =
        Layout.of(Angle.class)
            .unsigned("whole", 16)
            .unsigned("fraction", 15)
            .flag("negative")
            .build(32);

    static Angle of(double degrees) {
      long steps = Math.round(Math.abs(degrees) * 600_000);
      int minutes = (int) (steps / 10_000);
      return new Angle(minutes / 60 * 100 + minutes % 60, (int) (steps % 10_000), degrees < 0);
    }

    /** Not a number if the digits are no angle. */
    double degrees() {
      int degrees = whole / 100;
      double minutes = whole % 100 + fraction / 1e4;
      return minutes >= 60 || fraction > 9999
          ? Double.NaN
          : (negative ? -1 : 1) * (degrees + minutes / 60);
    }
  }

  /** The numbers as they lie in the reversed octets. */
  private record Sent(
      int satellites,
      int altitude,
      int speed,
      int heading,
      int year,
      int month,
      int day,
      Angle longitude,
      Angle latitude,
      int hour,
      int minute,
      int second) {
    static final Layout<Sent> LAYOUT =
        Layout.of(Sent.class)
            .constant("mark", 16, 0xFFFC)
            .unsigned("satellites", 8)
            .reserved(48)
            .signed("altitude", 16)
            .reserved(2)
            .unsigned("speed", 14)
            .reserved(4)
            .unsigned("heading", 12)
            .reserved(32)
            .unsigned("year", 7)
            .unsigned("month", 4)
            .unsigned("day", 5)
            .nested("longitude", Angle.LAYOUT)
            .nested("latitude", Angle.LAYOUT)
            .reserved(31)
            .unsigned("hour", 5)
            .unsigned("minute", 6)
            .unsigned("second", 6)
            .reserved(24)
            .build(BITS);

    Optional<LocalDateTime> time() {
      try {
        return Optional.of(LocalDateTime.of(2000 + year, month, day + 1, hour, minute, second));
      } catch (DateTimeException e) {
        return Optional.empty();
      }
    }
  }

  /** Reads a packet's data. Empty if it is no such report, or its position is not on the earth. */
  public static Optional<GpsReport> decode(Bits data) {
    Optional<Sent> read =
        data.length() == BITS ? Sent.LAYOUT.decode(reversed(data)) : Optional.empty();
    return read.flatMap(
        sent ->
            Position.in(
                    Map.of(
                        "latitude", sent.latitude.degrees(), "longitude", sent.longitude.degrees()))
                .map(
                    position ->
                        new GpsReport(
                            position,
                            sent.satellites,
                            sent.altitude,
                            sent.speed / 10.0,
                            sent.heading / 10.0,
                            sent.time())));
  }

  /** The data of a packet. Bits whose meaning is not known are zeros. */
  public Bits toBits() {
    LocalDateTime at = time.orElse(LocalDate.of(2000, 1, 1).atStartOfDay());
    checkArgument(at.getYear() >= 2000, "the year must be 2000 or later, not %s", at.getYear());
    return reversed(
        Sent.LAYOUT.encode(
            new Sent(
                satellites,
                altitudeMetres,
                (int) Math.round(10 * speedKmh),
                (int) Math.round(10 * headingDegrees),
                at.getYear() - 2000,
                time.isPresent() ? at.getMonthValue() : 0,
                at.getDayOfMonth() - 1,
                Angle.of(position.longitude()),
                Angle.of(position.latitude()),
                at.getHour(),
                at.getMinute(),
                at.getSecond())));
  }

  Map<String, Object> fields() {
    Fields named =
        new Fields()
            .put("latitude", position.latitude())
            .put("longitude", position.longitude())
            .put("satellites", satellites)
            .put("altitude_metres", altitudeMetres)
            .put("speed_kmh", speedKmh)
            .put("heading_degrees", headingDegrees);
    time.ifPresent(at -> named.put("fix_time", at.toInstant(ZoneOffset.UTC).toString()));
    return named.build();
  }

  private static Bits reversed(Bits data) {
    byte[] octets = data.toBytes();
    Bytes.reverse(octets);
    return Bits.fromBytes(octets);
  }
}
