package org.pmrstack.io.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.OptionalInt;
import org.pmrstack.io.BurstReader;
import org.pmrstack.io.InputException;
import org.pmrstack.phy.Bits;

/**
 * Reads Homebrew DMRD packets. It finds each by its mark, so they may be 53 or 55 bytes long, and
 * lie among other packets or between the headers of a packet capture.
 */
final class DmrdReader extends FileInput implements BurstReader {
  static final String MARK = "DMRD";
  static final int BURST_BYTES = 33;

  private static final int FLAGS_AT = 15;
  private static final int SLOT_2 = 0x80;
  private static final int BURST_AT = 20;
  private static final int PACKET_BYTES = BURST_AT + BURST_BYTES;

  private boolean found;

  DmrdReader(ByteSource source) {
    super(source);
  }

  static boolean isPacket(ByteBuffer bytes, int at) {
    boolean matches = at + PACKET_BYTES <= bytes.limit();
    for (int i = 0; matches && i < MARK.length(); i++) {
      matches = bytes.get(at + i) == MARK.charAt(i);
    }
    return matches;
  }

  static Burst burst(ByteBuffer bytes, int at) {
    byte[] octets = new byte[BURST_BYTES];
    bytes.get(at + BURST_AT, octets);
    int slot = (bytes.get(at + FLAGS_AT) & SLOT_2) == 0 ? 1 : 2;
    return new Burst(Bits.fromBytes(octets), OptionalInt.of(slot));
  }

  @Override
  public Optional<Burst> read() throws IOException {
    while (source.atLeast(PACKET_BYTES).limit() >= PACKET_BYTES) {
      ByteBuffer bytes = source.atLeast(PACKET_BYTES);
      int at = 0;
      for (; at + PACKET_BYTES <= bytes.limit(); at++) {
        if (isPacket(bytes, at)) {
          Burst burst = burst(bytes, at);
          source.skip(at + PACKET_BYTES);
          found = true;
          return Optional.of(burst);
        }
      }
      source.skip(at);
    }
    if (!found) {
      throw new InputException("it holds no Homebrew DMRD packet");
    }
    return Optional.empty();
  }
}
