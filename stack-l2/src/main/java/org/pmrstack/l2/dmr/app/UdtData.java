package org.pmrstack.l2.dmr.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.Lip;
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

  /** A {@link Lip} report. */
  public static final int LIP = 11;

  private static final int ADDRESS_AND_TEXT = 10;
  private static final int ADDRESS_BITS = 32;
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
      case ADDRESS_AND_TEXT ->
          data.length() < ADDRESS_BITS
              ? new UdtData(format, data)
              : decode(TextMessage.UDT_UTF_16, data.slice(ADDRESS_BITS, data.length()));
      default -> new UdtData(format, data);
    };
  }

  /** The address that one format puts before its text. */
  static Optional<Pdu> addressBeforeText(int format, Bits data) {
    return format == ADDRESS_AND_TEXT && data.length() >= ADDRESS_BITS
        ? Optional.of(new PartlyRead("udt_data", Map.of("address", data.getInt(8, 24)), data))
        : Optional.empty();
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
      fields.put("digits", digits());
    } else if (format == NMEA && length >= 77) {
      nmea(fields);
    } else if (format == IP_ADDRESS && length >= 32) {
      fields.put("ip_address", ipAddress());
    } else {
      fields.put("data", data);
      if (format == LIP) {
        Lip.decode(data).ifPresent(report -> fields.putAll(report.fields()));
      }
    }
    return fields.build();
  }

  @Override
  public Bits toBits() {
    return data;
  }

  /** Table 7.43: 10 and 11 are the keys * and #, and 15 is no digit. */
  private String digits() {
    return data.toHex().replace('a', '*').replace('b', '#').replace("f", "");
  }

  private String ipAddress() {
    try {
      byte[] octets = data.slice(0, data.length() >= 128 ? 128 : 32).toBytes();
      return InetAddresses.toAddrString(InetAddress.getByAddress(octets));
    } catch (UnknownHostException e) {
      throw new IllegalStateException("an IP address has 4 or 16 octets", e);
    }
  }

  /** Table B.6. */
  private void nmea(Fields fields) {
    if (data.bit(0) == 1) {
      fields.put("data", data).put("encrypted", true);
      return;
    }
    fields.put("fix", data.bit(3) == 1);
    if (data.bit(3) == 0) {
      return;
    }
    fields
        .put("latitude", degrees(data.bit(1), 11, 7))
        .put("longitude", degrees(data.bit(2), 38, 8))
        .put("speed_knots", data.getInt(4, 7));
    boolean isLong = data.length() >= 112;
    int hours = data.getInt(66, 5);
    int minutes = data.getInt(71, 6);
    // One block has room for only three bits of the seconds, which then count tens.
    int seconds = isLong ? data.getInt(77, 6) : 10 * data.padTo(112).getInt(77, 3);
    if (hours < 24 && minutes < 60 && seconds < 60) {
      fields.put("utc_time", String.format(Locale.ROOT, "%02d:%02d:%02d", hours, minutes, seconds));
    }
    if (isLong) {
      fields
          .put("ground_speed_knots", data.getInt(96, 7))
          .put("course_degrees", data.getInt(103, 9));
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
