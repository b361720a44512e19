package org.pmrstack.l2.dmr.app;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.pmrstack.l2.dmr.app.TextMessage.DEFINED_BCD;
import static org.pmrstack.l2.dmr.app.TextMessage.DEFINED_UTF_8;
import static org.pmrstack.l2.dmr.app.TextMessage.ETSI_PREFIX;
import static org.pmrstack.l2.dmr.app.TextMessage.NEW_LINE;

import com.google.common.collect.ImmutableMap;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.app.TextMessage.Format;
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l2.internal.Characters;
import org.pmrstack.l2.internal.FeatureSets;
import org.pmrstack.phy.Bits;

/** Finds the text in what radios send, which does not always say how it is encoded. */
final class TextReader {
  private static final int DEFINED_SEVEN_BIT = 2;
  private static final List<String> UNICODE =
      List.of("UTF-8", "UTF-16", "UTF-16BE", "UTF-16LE", "UTF-32", "UTF-32BE", "UTF-32LE");
  private static final Map<Integer, String> TAGGED_CHARSETS = Map.of(4, "ISO-8859-1", 10, "GBK");
  private static final int VERTEX_HEAD_BITS = 8 * 21;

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
   * or after it.
   */
  static Optional<TextMessage> fromTagged(DataHeader.Proprietary header, Bits blocks) {
    return Stream.of(Bits.concat(header.data(), blocks), blocks)
        .filter(message -> FeatureSets.isHytera(header.fid()))
        .map(TaggedItems::ofText)
        .flatMap(
            items ->
                Stream.ofNullable(items.get(TaggedItems.TEXT))
                    .map(text -> tagged(text, items.get(TaggedItems.ENCODING))))
        .findFirst()
        .map(text -> new TextMessage(Format.HYTERA, text));
  }

  private static String tagged(Bits text, @Nullable Bits encoding) {
    String charset =
        encoding == null || encoding.length() != 16
            ? null
            : TAGGED_CHARSETS.get(encoding.getInt(0, 16));
    return charset != null && Charset.isSupported(charset)
        ? Characters.unpadded(Characters.decode(text, Charset.forName(charset)))
        : utf16(text, true);
  }

  /** From port 5007, where Vertex Standard's text follows 21 octets of unknown meaning. */
  static Optional<Pdu> fromVertex(Bits data) {
    return Optional.of(data)
        .filter(all -> all.length() > VERTEX_HEAD_BITS)
        .map(
            all ->
                Characters.unpadded(
                    Characters.decode(all.slice(VERTEX_HEAD_BITS, all.length()), UTF_16BE)))
        .filter(Characters::isPlain)
        .map(
            text ->
                new PartlyRead(
                    "text_message", ImmutableMap.of("text", text, "format", "vertex"), data));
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
    // Any script has a few zero octets, so only many of them overrule the byte order that the
    // format suggests.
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
