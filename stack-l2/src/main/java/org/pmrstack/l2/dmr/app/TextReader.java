package org.pmrstack.l2.dmr.app;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.pmrstack.l2.dmr.app.TextMessage.DEFINED_BCD;
import static org.pmrstack.l2.dmr.app.TextMessage.DEFINED_UTF_8;
import static org.pmrstack.l2.dmr.app.TextMessage.ETSI_PREFIX;
import static org.pmrstack.l2.dmr.app.TextMessage.NEW_LINE;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.app.TextMessage.Format;
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l2.internal.Characters;
import org.pmrstack.phy.Bits;

/** Finds the text in what radios send, which does not always say how it is encoded. */
final class TextReader {
  private static final int DEFINED_SEVEN_BIT = 2;
  private static final List<String> UNICODE =
      List.of("UTF-8", "UTF-16", "UTF-16BE", "UTF-16LE", "UTF-32", "UTF-32BE", "UTF-32LE");
  private static final Set<Integer> HYTERA_FIDS = Set.of(0x08, 0x68);
  private static final int TAGGED_OPENING = 0x0201;
  private static final int TAGGED_HEAD_BITS = 48;
  private static final int TEXT_TAG = 0x0102;

  private TextReader() {}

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
    return new TextMessage(
        compressed ? Format.ETSI_COMPRESSED : Format.ETSI, utf16(body, prefixed));
  }

  /**
   * Hytera's tagged form. Its one description leaves open whether it starts in the maker's header
   * or after it, and what its encoding item means.
   */
  static Optional<TextMessage> fromTagged(DataHeader.Proprietary header, Bits blocks) {
    return Stream.of(Bits.concat(header.data(), blocks), blocks)
        .filter(message -> HYTERA_FIDS.contains(header.fid()))
        .flatMap(message -> textItem(message).stream())
        .findFirst()
        .map(text -> new TextMessage(Format.HYTERA, utf16(text, true)));
  }

  /** Each item is a tag, a length and so many octets. */
  private static Optional<Bits> textItem(Bits message) {
    if (message.length() < TAGGED_HEAD_BITS || message.getInt(0, 16) != TAGGED_OPENING) {
      return Optional.empty();
    }
    for (int at = TAGGED_HEAD_BITS; at + 32 <= message.length(); ) {
      int end = at + 32 + 8 * message.getInt(at + 16, 16);
      if (message.getInt(at, 16) == TEXT_TAG && end <= message.length()) {
        return Optional.of(message.slice(at + 32, end));
      }
      at = end;
    }
    return Optional.empty();
  }

  /** Reads UTF-16 in the byte order that its zero octets show, or else in the likely one. */
  private static String utf16(Bits text, boolean likelyLittleEndian) {
    int highFirst = 0;
    int highLast = 0;
    for (int at = 0; at + 16 <= text.length(); at += 16) {
      int unit = text.getInt(at, 16);
      highFirst += unit != 0 && unit >> 8 == 0 ? 1 : 0;
      highLast += unit != 0 && (unit & 0xFF) == 0 ? 1 : 0;
    }
    // A few zero octets are found in any script. Only many overturn what the form suggests.
    int many = Math.max(2, text.length() / 32);
    boolean littleEndian =
        likelyLittleEndian ? highFirst - highLast < many : highLast - highFirst >= many;
    return Characters.unpadded(Characters.decode(text, littleEndian ? UTF_16LE : UTF_16BE));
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
