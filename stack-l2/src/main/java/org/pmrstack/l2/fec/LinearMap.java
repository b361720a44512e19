package org.pmrstack.l2.fec;

import org.pmrstack.phy.Bits;

/** A linear function from a block of bits to 256 bits, worked out four input bits at a time. */
final class LinearMap {
  static final int WORDS = 4;

  private final int nibbles;
  private final long[] table;

  /** The function that takes each single 1 to the given four words. */
  LinearMap(long[][] images) {
    nibbles = images.length / 4;
    table = new long[nibbles * 16 * WORDS];
    for (int entry = 0; entry < nibbles * 16; entry++) {
      if (entry % 16 != 0) {
        long[] image = images[entry / 16 * 4 + 3 - Integer.numberOfTrailingZeros(entry)];
        for (int word = 0; word < WORDS; word++) {
          table[entry * WORDS + word] = table[(entry & entry - 1) * WORDS + word] ^ image[word];
        }
      }
    }
  }

  long[] apply(Bits input) {
    long first = 0;
    long second = 0;
    long third = 0;
    long fourth = 0;
    for (int from = 0; from < nibbles; from += 16) {
      long word = Blocks.wordAt(input, 4 * from);
      for (int nibble = from; nibble < Math.min(nibbles, from + 16); nibble++, word <<= 4) {
        int at = (16 * nibble + (int) (word >>> 60)) * WORDS;
        fourth ^= table[at + 3];
        first ^= table[at];
        second ^= table[at + 1];
        third ^= table[at + 2];
      }
    }
    return new long[] {first, second, third, fourth};
  }
}
