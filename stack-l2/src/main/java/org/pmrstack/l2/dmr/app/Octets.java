package org.pmrstack.l2.dmr.app;

import static com.google.common.base.Preconditions.checkArgument;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import org.pmrstack.phy.Bits;

/** What the makers' octet formats share. Reading what is not there throws a buffer's underflow. */
final class Octets {
  private Octets() {}

  static Bits take(ByteBuffer in, int count) {
    if (count < 0 || count > in.remaining()) {
      throw new BufferUnderflowException();
    }
    byte[] octets = new byte[count];
    in.get(octets);
    return Bits.fromBytes(octets);
  }

  /** Reads a length octet and so many more. */
  static Bits counted(ByteBuffer in) {
    return take(in, in.get() & 0xFF);
  }

  static Bits withCount(Bits octets) {
    checkArgument(
        octets.length() % 8 == 0 && octets.length() < 8 * 256, "at most 255 whole octets fit here");
    return Bits.concat(Bits.of(octets.length() / 8, 8), octets);
  }

  /** The octets that a length of 16 bits announces. */
  static ByteBuffer afterLength(Bits message) {
    ByteBuffer in = ByteBuffer.wrap(message.toBytes());
    return ByteBuffer.wrap(take(in, in.getShort() & 0xFFFF).toBytes());
  }

  static Bits withLength(Bits octets) {
    checkArgument(octets.length() < 8 << 16, "at most 65535 octets fit a message");
    return Bits.concat(Bits.of(octets.length() / 8, 16), octets);
  }
}
