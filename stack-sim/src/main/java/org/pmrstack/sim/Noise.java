package org.pmrstack.sim;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.pmrstack.phy.Bits;

/** Seeded randomness. */
final class Noise {
  private Noise() {}

  /** A generator that depends on these numbers alone. */
  static RandomGenerator seeded(long... keys) {
    long seed = 0;
    for (long key : keys) {
      seed = new SplittableRandom(seed ^ key).nextLong();
    }
    return new SplittableRandom(seed);
  }

  static Bits bits(int length, RandomGenerator random) {
    Bits.Builder bits = Bits.builder(length);
    while (bits.length() < length) {
      bits.append(random.nextLong(), Math.min(Long.SIZE, length - bits.length()));
    }
    return bits.build();
  }
}
