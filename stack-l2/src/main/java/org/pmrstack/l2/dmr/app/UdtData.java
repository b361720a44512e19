package org.pmrstack.l2.dmr.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;

import java.util.Map;
import java.util.stream.IntStream;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.data.Packet;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.dmr.data.Segmenter;
import org.pmrstack.l2.internal.Characters;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.phy.Bits;

/**
 * What unified data transport carries when that is not text (TS 102 361-4 annex B.3).
 *
 * @param format one of the constants here
 * @param data without the pad nibbles
 */
public record UdtData(int format, Bits data) implements Pdu {
  /** Bits, ended by a zero and then ones. */
  public static final int BINARY = 0;

  /** Up to three addresses. */
  public static final int ADDRESSES = 1;

  /** Dialled digits. */
  public static final int BCD = 2;

  /** A position. */
  public static final int NMEA = 5;

  /** An IPv4 or IPv6 address. */
  public static final int IP_ADDRESS = 6;

  private static final int SEVEN_BIT = 3;
  private static final int EIGHT_BIT = 4;

  /** Up to 367 bits, with the mark that shows where they end. */
  public static UdtData binary(Bits bits) {
    int ones = Math.floorMod(79 - bits.length(), 96);
    return new UdtData(BINARY, Bits.concat(bits, Bits.fromBinary("0" + "1".repeat(ones))));
  }

  /** As a packet. */
  public Packet toPacket(Parties parties, boolean outbound) {
    return Segmenter.udt(parties, format, outbound, data);
  }

  static Pdu decode(int format, Bits data) {
    return switch (format) {
      case SEVEN_BIT -> text(Characters.decodeSevenBit(data));
      case EIGHT_BIT -> text(Characters.decode(data, ISO_8859_1));
      case TextMessage.UDT_UTF_16 -> text(Characters.decode(data, UTF_16BE));
      default -> new UdtData(format, data);
    };
  }

  @Override
  public String type() {
    return "udt_data";
  }

  @Override
  public Map<String, Object> fields() {
    Fields fields = new Fields().put("format", format);
    int length = data.length();
    if (format == BINARY) {
      fields.put("data", data.slice(0, Math.max(0, data.toBinary().lastIndexOf('0'))));
    } else if (format == ADDRESSES) {
      fields.put(
          "addresses",
          IntStream.range(0, (length - 8) / 24)
              .map(i -> data.getInt(8 + 24 * i, 24))
              .filter(address -> address != 0)
              .boxed()
              .toList());
    } else if (format == BCD) {
      fields.put("digits", data.toHex());
    } else if (format == NMEA && length >= 77 && data.bit(0) == 0) {
      position(fields);
    } else if (format == IP_ADDRESS && length >= 32) {
      fields.put("ip_address", data.slice(0, length >= 128 ? 128 : 32));
    } else {
      fields.put("data", data);
    }
    return fields.build();
  }

  @Override
  public Bits toBits() {
    return data;
  }

  /** Table B.6. */
  private void position(Fields fields) {
    fields.put("fix", data.bit(3) == 1);
    if (data.bit(3) == 1) {
      fields
          .put("latitude", degrees(data.bit(1), 11, 7))
          .put("longitude", degrees(data.bit(2), 38, 8))
          .put("speed_knots", data.getInt(4, 7));
    }
  }

  private double degrees(int positive, int from, int width) {
    double minutes = data.getInt(from + width, 6) + data.getInt(from + width + 6, 14) / 1e4;
    return (2 * positive - 1) * (data.getInt(from, width) + minutes / 60);
  }

  private static Pdu text(String text) {
    return new TextMessage(TextMessage.Format.UDT, Characters.unpadded(text));
  }
}
