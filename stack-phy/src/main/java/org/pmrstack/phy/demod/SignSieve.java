package org.pmrstack.phy.demod;

import java.util.List;

/**
 * The first sieve for up to eight sync words at once: whether the signs of the last symbols nearly
 * match a word's, either way up. Each word's count of wrong signs has an octet of one number.
 */
final class SignSieve {
  static final int MAX_WORDS = Long.BYTES;

  private static final long TOP_BITS = 0x8080_8080_8080_8080L;

  /** For each octet of the signs, and each value of it: the wrong signs. */
  private final long[] wrong = new long[Integer.BYTES * 256];

  /** Added to a count, these carry into its top bit when it is above the few, or among the many. */
  private long aboveFew = TOP_BITS;

  private long amongMany;

  SignSieve(List<SyncTarget> targets) {
    for (int word = 0; word < targets.size(); word++) {
      SyncTarget target = targets.get(word);
      for (int i = 0; i < wrong.length; i++) {
        int shift = i / 256 * Byte.SIZE;
        int differing = (i << shift ^ target.signs) & target.outer & 0xFF << shift;
        wrong[i] |= (long) Integer.bitCount(differing) << Byte.SIZE * word;
      }
      int symbols = Integer.bitCount(target.outer);
      int few = (symbols + 1) / 6;
      aboveFew -= (long) (few + 1) << Byte.SIZE * word;
      amongMany |= (long) (128 - (symbols - few)) << Byte.SIZE * word;
    }
  }

  /** The top bit of octet {@code i} is set if word {@code i} passes. */
  long pass(int signs) {
    long counts =
        wrong[signs & 0xFF]
            + wrong[256 + (signs >>> 8 & 0xFF)]
            + wrong[512 + (signs >>> 16 & 0xFF)]
            + wrong[768 + (signs >>> 24)];
    return (~(counts + aboveFew) | counts + amongMany) & TOP_BITS;
  }
}
