package org.pmrstack.l2.dpmr;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.stream.IntStream;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** The 64 colour codes, which are sent as twelve outer symbols (TS 102 490 clause 6.1.5). */
public final class ColourCode {
  /** The number of bits sent. */
  public static final int BITS = 24;

  private static final int COUNT = 64;
  private static final int SYMBOLS = BITS / 2;

  /** The signs of code 0, and those that each bit of the number inverts, lowest bit first. */
  private static final int FIRST_SIGNS = 0x135;

  private static final int[] GENERATORS = {0x070, 0x091, 0x123, 0x236, 0x41C, 0x838};
  private static final int[] SIGNS = IntStream.range(0, COUNT).map(ColourCode::signs).toArray();

  private ColourCode() {}

  /** The bits sent for a number from 0 to 63. */
  public static Bits encode(int number) {
    int signs = SIGNS[check(number)];
    Bits.Builder sent = Bits.builder(BITS);
    for (int i = SYMBOLS - 1; i >= 0; i--) {
      sent.append(signs >> i, 1).append(1, 1);
    }
    return sent.build();
  }

  /** The likeliest number. One wrong symbol is always corrected. */
  public static int decode(SoftBits received) {
    checkArgument(received.length() == BITS, "a colour code has 24 bits");
    int best = 0;
    float leastCost = Float.POSITIVE_INFINITY;
    for (int number = 0; number < COUNT; number++) {
      float cost = 0;
      for (int i = 0; i < SYMBOLS; i++) {
        cost += (SIGNS[number] >> (SYMBOLS - 1 - i) & 1) * received.llr(2 * i);
      }
      if (cost < leastCost) {
        leastCost = cost;
        best = number;
      }
    }
    return best;
  }

  static int check(int number) {
    checkArgument(number >= 0 && number < COUNT, "a dPMR colour code is 0 to 63, not %s", number);
    return number;
  }

  private static int signs(int number) {
    int signs = FIRST_SIGNS;
    for (int i = 0; i < GENERATORS.length; i++) {
      signs ^= (number >> i & 1) * GENERATORS[i];
    }
    return signs;
  }
}
