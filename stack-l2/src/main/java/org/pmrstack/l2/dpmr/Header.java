package org.pmrstack.l2.dpmr;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.l2.Coded;
import org.pmrstack.l2.LaidOut;
import org.pmrstack.l2.Layout;
import org.pmrstack.phy.Bits;

/**
 * The information in a header (TS 102 490 clause 5.2).
 *
 * @param target the called ID
 * @param source the sender's own ID
 * @param preservation whether a repeater is holding the channel for this call
 * @param ciType the kind of call information, whose meaning depends on the header type and mode
 * @param ciInfo the call information
 */
public record Header(
    Type headerType,
    int target,
    int source,
    Communication communication,
    boolean preservation,
    int ciType,
    int ciInfo)
    implements LaidOut {

  /** The {@code ciType} of an acknowledgement that accepts. */
  public static final int CI_ACK = 1;

  /** The {@code ciType} of an acknowledgement that asks for the data again. */
  public static final int CI_NACK_RESEND = 2;

  /** The {@code ciType} of an acknowledgement that refuses. */
  public static final int CI_NACK_REFUSED = 3;

  /** The {@code ciType} of a wake-up header, whose {@code ciInfo} counts the headers to come. */
  public static final int CI_POWER_SAVE = 7;

  private static final Layout<Header> LAYOUT =
      Layout.of(Header.class)
          .enumerated("headerType", 4)
          .unsigned("target", 24)
          .unsigned("source", 24)
          .nested("communication")
          .flag("preservation")
          .unsigned("ciType", 3)
          .unsigned("ciInfo", 8)
          .build(72);

  /** What a header is for. */
  public enum Type implements Coded {
    COMMUNICATION_START(0),
    CONNECTION_REQUEST(1),
    DISCONNECT_REQUEST(2),
    ACKNOWLEDGEMENT(3),
    /** In TS 102 658 also a repeater's maintenance and preservation messages. */
    SYSTEM_REQUEST(4),
    SYSTEM_REPLY(5),
    SYSTEM_DELIVERY(6),
    STATUS_RESPONSE(7),
    STATUS_REQUEST(8),
    BASE_STATION_COMMAND(9),
    BASE_STATION_ACCESS(10),
    BROADCAST(11),
    /** An ahoy from a base station, or a random access to one. */
    AHOY(12),
    RESERVED(13),
    UDT_HEADER(14),
    UDT_APPENDED(15);

    private final int code;

    Type(int code) {
      this.code = code;
    }

    @Override
    public int code() {
      return code;
    }

    /** Whether this is one of mode 3's types, whose fields {@link BeaconMessage} reads. */
    public boolean isTrunking() {
      return code > STATUS_REQUEST.code;
    }
  }

  /** A header with no call information. */
  public static Header of(Type type, int source, int target, Communication communication) {
    return new Header(type, target, source, communication, false, 0, 0);
  }

  /** Reads 72 bits, all of whose values have a meaning. */
  public static Header decode(Bits bits) {
    checkArgument(bits.length() == LAYOUT.length(), "a header has 72 bits, not %s", bits.length());
    return LAYOUT.decode(bits).orElseThrow();
  }

  public Header withCallInformation(int type, int info) {
    return new Header(headerType, target, source, communication, preservation, type, info);
  }

  /** Whether this header opens a burst of type 3 packets, and so is sent after FS4. */
  public boolean opensPackets() {
    return headerType == Type.COMMUNICATION_START
        && communication.mode() == Communication.Mode.TYPE_3_DATA
        && ciType == Segmenter.CI_PACKETS;
  }
}
