package org.pmrstack.l2.dmr.app;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l2.dmr.data.Packet;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.dmr.data.Rate;
import org.pmrstack.l2.dmr.data.Segmenter;
import org.pmrstack.phy.Bits;

/**
 * A message under the second header of Motorola's network interface service, which stands in for IP
 * and UDP. The message's first three octets lie in that header.
 *
 * @param application {@link #LRRP}, {@link #ARS} or another
 */
public record Mnis(int application, int number, Bits message) implements Pdu {
  /** The application of {@link Lrrp} messages. */
  public static final int LRRP = 0x11;

  /** The application of {@link Ars} messages. */
  public static final int ARS = 0x33;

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
    return ImmutableMap.of("application", application, "number", number, "data", message);
  }

  @Override
  public Bits toBits() {
    return message;
  }
}
