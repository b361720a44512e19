package org.pmrstack.l2.dmr.app;

import com.google.common.primitives.Ints;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Map;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.l2.internal.ValueNames;
import org.pmrstack.phy.Bits;

/** Reads the tokens of an LRRP message into fields. */
final class LrrpTokens {
  static final double LATITUDE_STEP = 90 / 0x1p31;
  static final double LONGITUDE_STEP = 180 / 0x1p31;

  private static final int MAX_NUMBER_OCTETS = 5;
  private static final Map<Integer, String> RESULTS =
      ValueNames.of(
          "0=success 0x0A=bad_command 0x10=no_gps 0x16=duplicate_request 0x200=gps_starting");

  private final ByteBuffer in;
  private final Fields fields;

  LrrpTokens(Bits tokens, Fields fields) {
    in = ByteBuffer.wrap(tokens.toBytes());
    this.fields = fields;
  }

  /** Requests and reports give the same numbers different meanings. */
  void readAll(boolean request) {
    int start = 0;
    try {
      while (in.hasRemaining() && read(octet(), request)) {
        start = in.position();
      }
    } catch (BufferUnderflowException cutShort) {
      in.position(start);
    }
    if (start < in.limit()) {
      fields.put("unread", Octets.take(in.position(start), in.remaining()));
    }
  }

  private boolean read(int token, boolean request) {
    if (token == 0x22 || token == 0x23) {
      fields.put("request_id", token == 0x22 ? Octets.counted(in) : Octets.take(in, 1));
      return true;
    }
    return request ? readRequest(token) : readReport(token);
  }

  private boolean readRequest(int token) {
    switch (token) {
      case 0x33, 0x34 -> fields.put("periodic", token == 0x34);
      case 0x31 -> fields.put("interval_seconds", whole());
      case 0x4A -> fields.put("trigger", whole());
      case 0x61, 0x73 -> fields.put("confidence", octet());
      case 0x50, 0x51, 0x52, 0x53 -> fields.put("report_form", token - 0x50);
      case 0x54 -> fields.put("wants_altitude", true);
      case 0x57 -> fields.put("wants_heading", true);
      case 0x62 -> fields.put("wants_speed", true);
      case 0x42 -> fields.put("on_input_pin", true);
      case 0x78 -> fields.put("on_movement", octet());
      case 0x3A -> fields.put("token_3a", true);
      case 0x64 -> fields.put("token_64", true);
      default -> {
        return false;
      }
    }
    return true;
  }

  private boolean readReport(int token) {
    switch (token) {
      case 0x34 -> time(Octets.take(in, 5));
      case 0x51, 0x54, 0x55, 0x66, 0x69, 0x6A -> position(token);
      case 0x6C -> speed("speed", fraction(whole()));
      case 0x70 -> speed("vertical_speed", signedFraction());
      case 0x56 -> fields.put("heading_degrees", 2 * octet());
      case 0x65 -> fields.put("confidence", octet());
      case 0x6B -> fields.put("token_6b", octet());
      case 0x36 -> fields.put("protocol_version", whole());
      case 0x37 -> result(whole());
      case 0x38 -> result(0);
      case 0x39 -> result(whole()).put("result_data", Octets.counted(in));
      default -> {
        return false;
      }
    }
    return true;
  }

  private void speed(String key, double metresPerSecond) {
    fields.put(key, metresPerSecond).put(key + "_metres_per_second", metresPerSecond);
  }

  private Fields result(long code) {
    String name = RESULTS.get(Ints.saturatedCast(code));
    fields.put("result", code);
    return name == null ? fields : fields.put("result_name", name);
  }

  private void time(Bits time) {
    fields.put(
        "fix_time",
        String.format(
            Locale.ROOT,
            "%04d-%02d-%02dT%02d:%02d:%02dZ",
            time.getInt(0, 14),
            time.getInt(14, 4),
            time.getInt(18, 5),
            time.getInt(23, 5),
            time.getInt(28, 6),
            time.getInt(34, 6)));
  }

  /** Latitude is sign and magnitude, and longitude two's complement. */
  private void position(int token) {
    int north = in.getInt();
    int east = in.getInt();
    fields
        .put("latitude", (north < 0 ? -(north & Integer.MAX_VALUE) : north) * LATITUDE_STEP)
        .put("longitude", east * LONGITUDE_STEP);
    if (token < 0x60) {
      fields.put("radius_metres", fraction(whole()));
    }
    if (token != 0x51 && token != 0x66) {
      fields.put("altitude_metres", signedFraction());
    }
    if (token == 0x55 || token == 0x6A) {
      fields.put("altitude_accuracy_metres", fraction(whole()));
    }
  }

  private int octet() {
    return in.get() & 0xFF;
  }

  /** Seven bits an octet; the top bit says that more follow. */
  private long whole() {
    int first = octet();
    return rest(first, first & 0x7F);
  }

  private long rest(int first, long high) {
    long value = high;
    int count = 1;
    for (int last = first; last >= 0x80; count++) {
      if (count == MAX_NUMBER_OCTETS) {
        throw new BufferUnderflowException();
      }
      last = octet();
      value = value << 7 | last & 0x7F;
    }
    return value;
  }

  private double fraction(long whole) {
    int start = in.position();
    double digits = (double) whole();
    return whole + Math.scalb(digits, -7 * (in.position() - start));
  }

  private double signedFraction() {
    int first = octet();
    double size = fraction(rest(first, first & 0x3F));
    return (first & 0x40) == 0 ? size : -size;
  }
}
