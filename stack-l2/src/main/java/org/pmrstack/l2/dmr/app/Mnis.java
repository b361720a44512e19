package org.pmrstack.l2.dmr.app;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l2.dmr.data.Packet;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.dmr.data.Rate;
import org.pmrstack.l2.dmr.data.Segmenter;
import org.pmrstack.l2.internal.Characters;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.phy.Bits;

/**
 * A message under the second header of Motorola's network interface service, which stands in for IP
 * and UDP. The message's first three octets lie in that header.
 *
 * @param application {@link #LRRP}, {@link #ARS}, {@link #TMS} or another
 */
public record Mnis(int application, int number, Bits message) implements Pdu {
  /** The application of {@link Lrrp} messages. */
  public static final int LRRP = 0x11;

  /** The application of {@link Ars} messages. */
  public static final int ARS = 0x33;

  /** The application of Motorola's {@link TextMessage} and {@link TextControl}. */
  public static final int TMS = 0x44;

  static final int XCMP = 0x88;

  private static final int ASCII_POSITION = 0x01;
  private static final Pattern LATITUDE = Pattern.compile("([NS])([0-8]\\d)([0-5]\\d\\.\\d{4})");
  private static final Pattern LONGITUDE =
      Pattern.compile("([EW])(0\\d\\d|1[0-7]\\d)([0-5]\\d\\.\\d{4})");
  private static final Pattern TIME_AND_DATE =
      Pattern.compile("A(\\d\\d)(\\d\\d)(\\d\\d)(\\d\\d)(\\d\\d)(\\d\\d)");

  private static final int HEADER_MESSAGE_BITS = 24;

  /** Checks the ranges. */
  public Mnis {
    checkArgument(
        application >> 8 == 0 && number >> 16 == 0 && message.length() >= HEADER_MESSAGE_BITS,
        "MNIS has an application of 8 bits, a number of 16 and a message of at least 24");
  }

  static Mnis decode(DataHeader.Proprietary header, Bits blocks) {
    Bits data = header.data();
    return new Mnis(
        data.getInt(16, 8), data.getInt(24, 16), Bits.concat(data.slice(40, 64), blocks));
  }

  /** As an unconfirmed packet at rate 1/2. The two octets of unknown meaning are as seen on air. */
  public Packet toPacket(Parties parties) {
    Bits data =
        Bits.builder(64)
            .append(0x0201, 16)
            .append(application, 8)
            .append(number, 16)
            .append(message.slice(0, HEADER_MESSAGE_BITS))
            .build();
    return Segmenter.proprietary(
        parties,
        new DataHeader.Proprietary(1, 0x10, data),
        Rate.HALF,
        message.slice(HEADER_MESSAGE_BITS, message.length()));
  }

  @Override
  public String type() {
    return "mnis";
  }

  @Override
  public Map<String, Object> fields() {
    Fields fields =
        new Fields().put("application", application).put("number", number).put("data", message);
    if (application == ASCII_POSITION) {
      position(Characters.decode(message, US_ASCII), fields);
    }
    return fields.build();
  }

  @Override
  public Bits toBits() {
    return message;
  }

  /** The three parts come in any order, each after its letter. */
  private static void position(String text, Fields fields) {
    Matcher north = LATITUDE.matcher(text);
    Matcher east = LONGITUDE.matcher(text);
    if (north.find() && east.find()) {
      fields.put("latitude", degrees(north)).put("longitude", degrees(east));
    }
    Matcher time = TIME_AND_DATE.matcher(text);
    if (time.find()) {
      fields.put(
          "fix_time", TIME_AND_DATE.matcher(time.group()).replaceFirst("20$6-$5-$4T$1:$2:$3Z"));
    }
  }

  private static double degrees(Matcher angle) {
    double size = Integer.parseInt(angle.group(2)) + Double.parseDouble(angle.group(3)) / 60;
    return "SW".contains(angle.group(1)) ? -size : size;
  }
}
