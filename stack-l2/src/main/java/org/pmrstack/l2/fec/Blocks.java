package org.pmrstack.l2.fec;

import java.util.function.IntUnaryOperator;
import org.pmrstack.phy.Bits;

/** Small steps that the codes share. */
final class Blocks {
  private Blocks() {}

  static void requireLength(Object code, int expected, int actual) {
    if (actual != expected) {
      throw new IllegalArgumentException(code + " takes " + expected + " bits, not " + actual);
    }
  }

  static int[] indices(int count, IntUnaryOperator formula) {
    int[] indices = new int[count];
    for (int i = 0; i < count; i++) {
      indices[i] = formula.applyAsInt(i);
    }
    return indices;
  }

  /** The first bits of an array of words, each read from its top bit down. */
  static Bits fromWords(long[] words, int length) {
    Bits.Builder bits = Bits.builder(length);
    for (int from = 0; from < length; from += Long.SIZE) {
      int width = Math.min(Long.SIZE, length - from);
      bits.append(words[from >>> 6] >>> -width, width);
    }
    return bits.build();
  }

  /** Up to 64 bits from an index on, at the top of a word. */
  static long wordAt(Bits bits, int from) {
    int width = Math.min(Long.SIZE, bits.length() - from);
    return bits.getLong(from, width) << -width;
  }

  static void flip(long[] words, int index) {
    words[index >>> 6] ^= Long.MIN_VALUE >>> index;
  }
}
