package org.pmrstack.l2.internal;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Optional;
import java.util.regex.Pattern;
import org.pmrstack.phy.Bits;

/** Text as bits. What is malformed is read as U+FFFD. */
public final class Characters {
  private static final Pattern LONE_SURROGATE = Pattern.compile("\\p{Cs}");

  private Characters() {}

  /** Reads whole octets. */
  public static String decode(Bits bits, Charset charset) {
    byte[] octets = bits.slice(0, bits.length() & ~7).toBytes();
    if (charset.name().startsWith("UTF-16")) {
      return decodeUtf16(octets, charset);
    }
    // Java's UTF-32 lets half a surrogate pair through.
    return LONE_SURROGATE.matcher(new String(octets, charset)).replaceAll("\uFFFD");
  }

  /**
   * Replaces half a surrogate pair alone. Java's decoder would also drop the character after it.
   */
  private static String decodeUtf16(byte[] octets, Charset charset) {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(octets);
    CharBuffer text = CharBuffer.allocate(octets.length);
    while (decoder.decode(in, text, true).isError()) {
      text.put('\uFFFD');
      in.position(Math.min(in.position() + 2, in.limit()));
    }
    return text.flip().toString();
  }

  /** Refuses text that the character set cannot carry. */
  public static Bits encode(String text, Charset charset) {
    checkArgument(UTF_8.newEncoder().canEncode(text), "the text has half a surrogate pair");
    checkArgument(charset.newEncoder().canEncode(text), "the text does not fit %s", charset);
    return Bits.fromBytes(text.getBytes(charset));
  }

  /** Reads packed ISO 646 characters. */
  public static String decodeSevenBit(Bits bits) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i + 7 <= bits.length(); i += 7) {
      text.append((char) bits.getInt(i, 7));
    }
    return text.toString();
  }

  /** Packs ISO 646 characters, and refuses all others. */
  public static Bits encodeSevenBit(String text) {
    Bits.Builder bits = Bits.builder(7 * text.length());
    for (byte character : encode(text, US_ASCII).toBytes()) {
      bits.append(character, 7);
    }
    return bits.build();
  }

  /** Whether there is some text, with no control characters but tabs and line ends. */
  public static boolean isPlain(String text) {
    return !text.isEmpty()
        && text.chars().noneMatch(c -> Character.isISOControl(c) && "\t\r\n".indexOf(c) < 0);
  }

  /** Whole octets as UTF-8, if that is what they are. */
  public static Optional<String> wellFormedUtf8(Bits bits) {
    return Optional.of(bits.toBytes())
        .filter(Utf8::isWellFormed)
        .map(octets -> new String(octets, UTF_8));
  }

  /** The text without the NUL characters that pad its end. */
  public static String unpadded(String text) {
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == 0) {
      end--;
    }
    return text.substring(0, end);
  }
}
