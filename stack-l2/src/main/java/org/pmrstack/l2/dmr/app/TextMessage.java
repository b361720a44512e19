package org.pmrstack.l2.dmr.app;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  private static final String NEW_LINE = "\r\n";
  private static final Bits ETSI_PREFIX = Bits.fromHex("000D000A");
  private static final Bits NUL = Bits.zeros(16);
  private static final int TMS_UTF_16LE = 4;
  private static final int DEFINED_BCD = 1;
  private static final int DEFINED_SEVEN_BIT = 2;
  private static final int DEFINED_UTF_8 = 18;
  private static final int UDT_UTF_16 = 7;
  private static final List<String> UNICODE =
      List.of("UTF-8", "UTF-16", "UTF-16BE", "UTF-16LE", "UTF-32", "UTF-32BE", "UTF-32LE");

  /** How a text travels. */
  public enum Format {
    /** Motorola's TMS, on UDP port 4007. */
    MOTOROLA,
    /** What radios call "DMR standard": UDP port 5016, but little-endian after a prefix. */
    ETSI,
    /** TS 102 361-3 to the letter: UTF-16BE on port 5016, under a compressed header. */
    ETSI_COMPRESSED,
    /** Hytera's: UTF-16LE in defined short data that claims to be BCD. */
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

  /** A text or a {@link TextControl}, from port 4007. */
  static Pdu fromTms(Bits data) {
    ByteBuffer in = Octets.afterLength(data);
    int head = in.get();
    Octets.counted(in);
    int first = head < 0 ? in.get() : 0;
    int second = first < 0 ? in.get() : 0;
    int sequence = second & 0x60 | first & 31;
    if ((head & 0x1F) != 0) {
      return switch (head & 0x1F) {
        case 0x10 -> new TextControl.ServiceAvailable(first & 3);
        case 0x1F -> head < 0 ? new TextControl.Ack(sequence) : new TextControl.ServiceAck();
        default -> throw new BufferUnderflowException();
      };
    }
    String text = Characters.unpadded(Characters.decode(Octets.take(in, in.remaining()), UTF_16LE));
    return new TextMessage(
        Format.MOTOROLA,
        text.startsWith(NEW_LINE) ? text.substring(2) : text,
        sequence,
        (head & 0x40) != 0);
  }

  /** From port 5016. The standard has big-endian text; radios that send the prefix do not. */
  static TextMessage fromTextPort(Bits data, boolean compressed) {
    boolean prefixed = data.length() >= 32 && data.slice(0, 32).equals(ETSI_PREFIX);
    Bits body = data.slice(prefixed ? 32 : 0, data.length() & ~15);
    int highFirst = 0;
    int highLast = 0;
    for (int at = 0; at < body.length(); at += 16) {
      int unit = body.getInt(at, 16);
      highFirst += unit != 0 && unit >> 8 == 0 ? 1 : 0;
      highLast += unit != 0 && (unit & 0xFF) == 0 ? 1 : 0;
    }
    // A few zero octets are found in any script. Only many overturn what the form suggests.
    int many = Math.max(2, body.length() / 32);
    boolean littleEndian = prefixed ? highFirst - highLast < many : highLast - highFirst >= many;
    return new TextMessage(
        compressed ? Format.ETSI_COMPRESSED : Format.ETSI,
        Characters.unpadded(Characters.decode(body, littleEndian ? UTF_16LE : UTF_16BE)));
  }

  /** From defined short data, if its format is one of text that this Java has. */
  static Optional<TextMessage> fromShortData(int format, Bits data) {
    if (format == DEFINED_BCD
        && data.length() >= 32
        && data.length() % 16 == 0
        && data.getInt(0, 16) == 0
        && data.getInt(data.length() - 16, 16) == 0) {
      return Optional.of(
          new TextMessage(
              Format.HYTERA,
              Characters.unpadded(Characters.decode(data.slice(16, data.length()), UTF_16LE))));
    }
    Optional<String> text =
        format == DEFINED_SEVEN_BIT
            ? Optional.of(Characters.decodeSevenBit(data))
            : charsetOf(format).map(charset -> Characters.decode(data, charset));
    return text.map(words -> new TextMessage(Format.SHORT_DATA, Characters.unpadded(words)));
  }

  /** Clause 9.3.38. There is no ISO 8859-12. */
  private static Optional<Charset> charsetOf(int format) {
    if (format <= DEFINED_SEVEN_BIT || format >= DEFINED_UTF_8 + UNICODE.size()) {
      return Optional.empty();
    }
    String name =
        format >= DEFINED_UTF_8
            ? UNICODE.get(format - DEFINED_UTF_8)
            : "ISO-8859-" + (format < 14 ? format - 2 : format - 1);
    return Optional.of(name).filter(Charset::isSupported).map(Charset::forName);
  }
}
