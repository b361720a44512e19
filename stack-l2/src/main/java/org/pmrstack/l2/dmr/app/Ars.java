package org.pmrstack.l2.dmr.app;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Map;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.internal.Characters;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.phy.Bits;

/**
 * A message of Motorola's automatic registration service.
 *
 * @param header its first octet: more, ack, priority and control bits, then the type
 * @param rest the octets after that
 */
public record Ars(int header, Bits rest) implements Pdu {
  private static final int REGISTER = 0;
  private static final int ANSWER = 15;
  private static final Map<Integer, String> KINDS =
      Map.of(
          REGISTER,
          "register",
          1,
          "deregister",
          4,
          "query",
          5,
          "user_log_on",
          6,
          "user_log_off",
          7,
          "user_answer",
          ANSWER,
          "answer");

  /** Checks the ranges. */
  public Ars {
    checkArgument(header >> 8 == 0 && rest.length() % 8 == 0, "ARS messages are whole octets");
  }

  /** A radio announces itself, for the first time or again. */
  public static Ars register(int radio, boolean refresh) {
    return new Ars(
        0xF0,
        Bits.concat(
            Bits.of(refresh ? 0x40 : 0x20, 8),
            Octets.withCount(Characters.encode(Integer.toString(radio), US_ASCII)),
            Bits.zeros(16)));
  }

  /** A radio leaves. */
  public static Ars deregister() {
    return new Ars(0x31, Bits.EMPTY);
  }

  /** Asks a radio to register. */
  public static Ars query() {
    return new Ars(0x74, Bits.EMPTY);
  }

  /** Accepts a registration, to be refreshed after 1 to 127 half hours, or with 0 never. */
  public static Ars accept(int halfHours) {
    checkArgument(halfHours >> 7 == 0, "the half hours must be 0 to 127, not %s", halfHours);
    return halfHours == 0 ? new Ars(0x3F, Bits.EMPTY) : new Ars(0xBF, Bits.of(halfHours, 8));
  }

  static Ars decode(Bits data) {
    ByteBuffer in = Octets.afterLength(data);
    return new Ars(in.get() & 0xFF, Octets.take(in, in.remaining()));
  }

  @Override
  public String type() {
    return "ars";
  }

  @Override
  public Map<String, Object> fields() {
    int kind = header & 15;
    boolean more = header >= 0x80 && rest.length() > 0;
    Fields fields = new Fields().put("kind", KINDS.getOrDefault(kind, "type_" + kind));
    if (kind == ANSWER) {
      boolean accepted = (header & 0x40) == 0;
      fields.put("accepted", accepted);
      if (accepted && more) {
        fields.put("refresh_minutes", 30 * rest.getInt(1, 7));
      }
    } else if (kind == REGISTER) {
      int start = more ? 16 : 8;
      if (more) {
        fields.put("refresh", rest.getInt(1, 2) == 2);
      }
      if (start <= rest.length() && start + 8 * rest.getInt(start - 8, 8) <= rest.length()) {
        fields.put(
            "device",
            Characters.decode(rest.slice(start, start + 8 * rest.getInt(start - 8, 8)), UTF_8));
      }
    }
    return fields.build();
  }

  @Override
  public Bits toBits() {
    return Octets.withLength(Bits.concat(Bits.of(header, 8), rest));
  }
}
