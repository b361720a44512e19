package org.pmrstack.io.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.OptionalInt;
import org.pmrstack.io.dmrd.DmrdPacket;
import org.pmrstack.io.dmrd.DmrdSource;
import org.pmrstack.phy.Bits;

/** Reads lines of hex, each a DMR burst or a Homebrew DMRD packet. */
final class BurstTextReader extends FileInput implements DmrdSource {
  private static final int BURST_DIGITS = 2 * DmrdPacket.BURST_BYTES;
  private static final int MAX_DIGITS = 256;

  private final TextSource text;

  BurstTextReader(ByteSource source) throws IOException {
    super(source);
    text = new TextSource(source);
  }

  @Override
  public boolean readInto(Sink sink) throws IOException {
    String digits = nextDigits();
    if (digits.isEmpty()) {
      return false;
    }
    if (digits.length() == BURST_DIGITS) {
      sink.acceptBare(new Burst(Bits.fromHex(digits), OptionalInt.empty()));
      return true;
    }
    ByteBuffer packet = ByteBuffer.wrap(Bits.fromHex(digits).toBytes());
    if (!DmrdPacket.isAt(packet, 0)) {
      throw text.fault("a burst has " + BURST_DIGITS + " hex digits, not " + digits.length());
    }
    sink.accept(DmrdPacket.decode(packet, 0));
    return true;
  }

  /** The hex digits of the next line that has any. */
  private String nextDigits() throws IOException {
    StringBuilder digits = new StringBuilder();
    int wordStart = 0;
    boolean prefixed = false;
    while (digits.length() <= MAX_DIGITS) {
      int character = text.read();
      int inWord = digits.length() - wordStart;
      if (HexFormat.isHexDigit(character)) {
        digits.append((char) character);
      } else if ((character | 0x20) == 'x' && inWord > 0 && endsWithZero(digits)) {
        digits.setLength(digits.length() - 1);
        wordStart = digits.length();
        prefixed = true;
      } else if (character < 0 || " -\n".indexOf(character) >= 0) {
        if (prefixed && inWord == 1) {
          digits.insert(wordStart, '0');
        }
        if (character < 0 || character == '\n' && !digits.isEmpty()) {
          return digits.toString();
        }
        wordStart = digits.length();
        prefixed = false;
      } else {
        throw text.fault(TextSource.describe(character) + " is not a hex digit");
      }
    }
    throw text.fault("it is far longer than one burst of " + BURST_DIGITS + " hex digits");
  }

  private static boolean endsWithZero(StringBuilder digits) {
    return digits.charAt(digits.length() - 1) == '0';
  }
}
