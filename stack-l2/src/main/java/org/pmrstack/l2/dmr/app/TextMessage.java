package org.pmrstack.l2.dmr.app;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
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
 * A text, in one of the forms that radios use.
 *
 * @param sequence 0 to 127 in the Motorola form, whose radios may drop a repeated number
 * @param ackWanted whether the Motorola form asks for a {@link TextControl} in return
 */
public record TextMessage(Format format, String text, int sequence, boolean ackWanted)
    implements Pdu {
  static final String NEW_LINE = "\r\n";
  static final Bits ETSI_PREFIX = Bits.fromHex("000D000A");
  private static final Bits NUL = Bits.zeros(16);
  private static final int TMS_UTF_16LE = 4;
  static final int DEFINED_BCD = 1;

  static final int DEFINED_UTF_8 = 18;
  static final int UDT_UTF_16 = 7;

  /** How a text travels. */
  public enum Format {
    /** Motorola's TMS, on UDP port 4007. */
    MOTOROLA,
    /** What radios call "DMR standard": UDP port 5016, but little-endian after a prefix. */
    ETSI,
    /** TS 102 361-3 to the letter: UTF-16BE on port 5016, under a compressed header. */
    ETSI_COMPRESSED,
    /**
     * Hytera's: UTF-16LE in defined short data that claims to be BCD. Its tagged form is only read.
     */
    HYTERA,
    /** Defined short data in any of its character sets; sent as UTF-8. */
    SHORT_DATA,
    /** Unified data transport; sent as UTF-16BE, of up to 23 characters. */
    UDT
  }

  /** Checks the number. */
  public TextMessage {
    checkArgument(sequence >> 7 == 0, "the sequence number must be 0 to 127, not %s", sequence);
  }

  /** A text that asks for no answer, numbered by its words so that different texts seldom clash. */
  public TextMessage(Format format, String text) {
    this(format, text, format == Format.MOTOROLA ? text.hashCode() & 31 : 0, false);
  }

  /**
   * As one unconfirmed packet at rate 1/2.
   *
   * @throws IllegalArgumentException if the text is too long
   */
  public Packet toPacket(Parties parties) {
    return switch (format) {
      case MOTOROLA, ETSI ->
          Segmenter.unconfirmed(parties, DataHeader.SAP_IP, Rate.HALF, toUdp(parties).toBits());
      case ETSI_COMPRESSED ->
          Segmenter.unconfirmed(
              parties, DataHeader.SAP_COMPRESSED_UDP, Rate.HALF, toUdp(parties).compress());
      case HYTERA -> Segmenter.definedShortData(parties, DEFINED_BCD, false, Rate.HALF, toBits());
      case SHORT_DATA ->
          Segmenter.definedShortData(parties, DEFINED_UTF_8, false, Rate.HALF, toBits());
      case UDT -> Segmenter.udt(parties, UDT_UTF_16, false, toBits());
    };
  }

  /** As a datagram, for the forms that travel in UDP. */
  public Udp toUdp(Parties parties) {
    checkState(
        format == Format.MOTOROLA || format == Format.ETSI || format == Format.ETSI_COMPRESSED,
        "%s text is not sent in UDP",
        format);
    return Udp.between(
        parties, format == Format.MOTOROLA ? Udp.TMS_PORT : Udp.TEXT_PORT, sequence, toBits());
  }

  /** What goes into the datagram or the packet. */
  @Override
  public Bits toBits() {
    return switch (format) {
      case MOTOROLA ->
          Octets.withLength(
              Bits.concat(
                  Bits.builder(32)
                      .append(ackWanted ? 0xE000 : 0xA000, 16)
                      .append(0x80 | sequence & 31, 8)
                      .append(sequence & 0x60 | TMS_UTF_16LE, 8)
                      .build(),
                  Characters.encode(NEW_LINE + text, UTF_16LE)));
      case ETSI -> Bits.concat(ETSI_PREFIX, Characters.encode(text, UTF_16LE), NUL);
      case HYTERA -> Bits.concat(NUL, Characters.encode(text, UTF_16LE), NUL);
      case SHORT_DATA -> Characters.encode(text, UTF_8);
      case ETSI_COMPRESSED, UDT -> Characters.encode(text, UTF_16BE);
    };
  }

  @Override
  public String type() {
    return "text_message";
  }

  @Override
  public Map<String, Object> fields() {
    Fields fields = new Fields().put("text", text).putName("format", format);
    return (format == Format.MOTOROLA
            ? fields.put("sequence", sequence).put("ack_wanted", ackWanted)
            : fields)
        .build();
  }
}
