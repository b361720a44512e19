package org.pmrstack.fuzz;

import java.util.Arrays;
import org.pmrstack.phy.Bits;

/** A fuzzer's bytes, read as decisions and fields. Past their end all is zero. */
final class Choices {
  private final byte[] bytes;
  private int at;

  Choices(byte[] bytes) {
    this.bytes = bytes;
  }

  boolean hasMore() {
    return at < bytes.length;
  }

  /** From 0 to under a bound of at most 256. */
  int below(int bound) {
    return (hasMore() ? bytes[at++] & 0xFF : 0) % bound;
  }

  boolean flag() {
    return below(2) == 1;
  }

  @SafeVarargs
  final <T> T among(T... options) {
    return options[below(options.length)];
  }

  byte[] octets(int count) {
    byte[] taken = Arrays.copyOfRange(bytes, at, at + count);
    at = Math.min(bytes.length, at + count);
    return taken;
  }

  byte[] rest() {
    return octets(bytes.length - at);
  }

  Bits bits(int count) {
    return Bits.fromBytes(octets((count + 7) / 8)).slice(0, count);
  }
}
