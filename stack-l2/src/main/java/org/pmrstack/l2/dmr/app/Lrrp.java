package org.pmrstack.l2.dmr.app;

import static com.google.common.base.Preconditions.checkArgument;

import java.nio.ByteBuffer;
import java.util.Map;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.phy.Bits;

/**
 * A message of Motorola's location protocol: a type, then tokens. A token has no length of its own,
 * so the fields stop at the first one that is unknown.
 *
 * @param messageType such as 0x05 for an immediate request or 0x0D for a triggered report
 * @param tokens up to 255 octets
 */
public record Lrrp(int messageType, Bits tokens) implements Pdu {
  private static final Map<Integer, String> KINDS =
      Map.of(
          0x05,
          "immediate_request",
          0x07,
          "immediate_report",
          0x09,
          "triggered_request",
          0x0B,
          "triggered_answer",
          0x0D,
          "triggered_report",
          0x0F,
          "stop_request",
          0x11,
          "stop_answer",
          0x13,
          "unsolicited_report",
          0x14,
          "version_request",
          0x15,
          "version_report");

  /** Checks the ranges. */
  public Lrrp {
    checkArgument(
        messageType >> 8 == 0 && tokens.length() % 8 == 0 && tokens.length() < 8 * 256,
        "LRRP has a type octet and up to 255 of tokens");
  }

  /** Asks for a position now. */
  public static Lrrp immediateRequest(int requestId) {
    return new Lrrp(0x05, request(requestId).build());
  }

  /** Asks for a position every so many seconds. */
  public static Lrrp triggeredRequest(int requestId, int intervalSeconds) {
    checkArgument(intervalSeconds > 0, "the interval must be positive, not %s", intervalSeconds);
    Bits.Builder tokens = request(requestId).append(0x3431, 16);
    for (int shift = (31 - Integer.numberOfLeadingZeros(intervalSeconds)) / 7 * 7;
        shift >= 0;
        shift -= 7) {
      tokens.append(shift > 0 ? 1 : 0, 1).append(intervalSeconds >> shift, 7);
    }
    return new Lrrp(0x09, tokens.build());
  }

  /** Reports a position in degrees, south and west negative. */
  public static Lrrp report(int requestId, boolean triggered, double latitude, double longitude) {
    checkArgument(
        Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180,
        "%s, %s is no position",
        latitude,
        longitude);
    long north =
        Math.min(Integer.MAX_VALUE, Math.round(Math.abs(latitude) / LrrpTokens.LATITUDE_STEP));
    return new Lrrp(
        triggered ? 0x0D : 0x07,
        request(requestId)
            .append(0x66, 8)
            .append(latitude < 0 ? 1 : 0, 1)
            .append(north, 31)
            .append(Math.round(longitude / LrrpTokens.LONGITUDE_STEP), 32)
            .build());
  }

  static Lrrp decode(Bits data) {
    ByteBuffer in = ByteBuffer.wrap(data.toBytes());
    // Some systems put five octets before the message: 03, two that vary, 3C and 00.
    if (data.length() > 40 && data.getInt(0, 8) == 0x03 && data.getInt(24, 16) == 0x3C00) {
      in.position(5);
    }
    return new Lrrp(in.get() & 0xFF, Octets.counted(in));
  }

  @Override
  public String type() {
    return "lrrp";
  }

  @Override
  public Map<String, Object> fields() {
    Fields fields = new Fields().put("message_type", messageType);
    // An even type below 0x14 is the next one with a table that we cannot read.
    String kind = KINDS.get(messageType < 0x14 ? messageType | 1 : messageType);
    if (kind != null) {
      fields.put("kind", kind);
    }
    if (kind != null && KINDS.containsKey(messageType)) {
      new LrrpTokens(tokens, fields).readAll(kind.endsWith("request"));
    }
    return fields.build();
  }

  @Override
  public Bits toBits() {
    return Bits.concat(Bits.of(messageType, 8), Octets.withCount(tokens));
  }

  private static Bits.Builder request(int requestId) {
    return Bits.builder(128).append(0x2204, 16).append(requestId, 32);
  }
}
