package org.pmrstack.l2.fec;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.phy.Bits;

/** A linear feedback shift register: each new bit is the sum of some earlier ones. */
public final class Lfsr {
  /** The sequence of period 511 in which s[n] = s[n-5] + s[n-9]. */
  public static final Lfsr PN9 = withDelays(5, 9);

  private final int degree;
  private final int taps;

  private Lfsr(int degree, int taps) {
    this.degree = degree;
    this.taps = taps;
  }

  /** The register in which s[n] is the sum of s[n - delay] over these delays, each 1 to 31. */
  public static Lfsr withDelays(int... delays) {
    checkArgument(delays.length > 0, "a shift register needs a tap");
    int degree = 0;
    for (int delay : delays) {
      checkArgument(delay > 0 && delay < Integer.SIZE, "a delay is 1 to 31, not %s", delay);
      degree = Math.max(degree, delay);
    }
    int taps = 0;
    for (int delay : delays) {
      taps |= 1 << degree - delay;
    }
    return new Lfsr(degree, taps);
  }

  /** The sequence that opens with the bits of the seed, least significant first. */
  public Bits sequence(int seed, int length) {
    checkArgument(seed >>> degree == 0, "seed %s does not fit %s bits", seed, degree);
    Bits.Builder bits = Bits.builder(length);
    int register = seed;
    for (int i = 0; i < length; i++) {
      bits.append(register, 1);
      register = register >>> 1 | (Integer.bitCount(register & taps) & 1) << degree - 1;
    }
    return bits.build();
  }
}
