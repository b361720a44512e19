package org.pmrstack.l2.fec;

/**
 * The Viterbi algorithm for 16 states at rate 1/2, with four 16-bit path costs to a long.
 *
 * <p>The top two bits of a state choose the long and the low two the lane. A step leaves the newest
 * bit choosing the long, and one exchange of lanes between two longs puts that right. The exchange
 * also swaps the meaning of the two lane bits, so even and odd steps differ.
 */
final class PackedViterbi {
  /** The largest input that keeps every cost within 15 bits. */
  static final int MAX_LEVEL = 255;

  private static final long LANES = 0x0001000100010001L;
  private static final long TOPS = LANES << 15;
  private static final int MIDDLE = 0x4000;
  private static final int HANDICAP = 17 * MAX_LEVEL;
  private static final int STEPS_PER_RECENTRING = 8;

  /** By step parity, long and output bit: +1 in each lane whose branch sends a 1, else -1. */
  private final long[] signs = new long[8];

  /** By step parity and new state: which bit of the step's record holds its decision. */
  private final byte[] decisionBits = new byte[32];

  PackedViterbi(int[] outputs) {
    for (int odd = 0; odd < 2; odd++) {
      for (int state = 0; state < 8; state++) {
        int lane = odd == 0 ? state & 3 : (state & 1) << 1 | state >>> 1 & 1;
        int at = 4 * odd + 2 * (state >>> 2);
        signs[at] += 2L * (outputs[2 * state] >>> 1) - 1 << 16 * lane;
        signs[at + 1] += 2L * (outputs[2 * state] & 1) - 1 << 16 * lane;
        for (int input = 0; input < 2; input++) {
          decisionBits[16 * odd + 2 * state + input] =
              (byte) (16 * lane + 12 + 2 * (state >>> 2) + input);
        }
      }
    }
  }

  /** Whether there are 16 states, and the newest and oldest bits each invert both outputs. */
  static boolean suits(int[] outputs) {
    return outputs.length == 32 && outputs[1] == 3 && outputs[16] == 3;
  }

  /** The register's value at each step of the cheapest path from state 0 to state 0. */
  byte[] bestPath(int[] levels) {
    long[] decisions = decide(levels);
    byte[] path = new byte[decisions.length];
    for (int step = path.length - 1, state = 0; step >= 0; step--) {
      int oldest = (int) (decisions[step] >>> decisionBits[(step & 1) << 4 | state]) & 1;
      path[step] = (byte) (oldest << 4 | state);
      state = oldest << 3 | state >>> 1;
    }
    return path;
  }

  private long[] decide(int[] levels) {
    long[] decisions = new long[levels.length / 2];
    long costs1 = (MIDDLE + HANDICAP) * LANES;
    long costs2 = costs1;
    long costs3 = costs1;
    long costs0 = costs1 - HANDICAP;
    for (int step = 0; step < decisions.length; step++) {
      int odd = step & 1;
      long first = levels[2 * step];
      long second = levels[2 * step + 1];
      long low = first * signs[4 * odd] + second * signs[4 * odd + 1];
      long high = first * signs[4 * odd + 2] + second * signs[4 * odd + 3];
      int shift = 32 >>> odd;
      long lower = odd == 0 ? 0x00000000FFFFFFFFL : 0x0000FFFF0000FFFFL;

      long won0 = secondWins(costs0 + low, costs2 - low);
      long won1 = secondWins(costs0 - low, costs2 + low);
      long next0 = choose(costs0 + low, costs2 - low, won0);
      long next1 = choose(costs0 - low, costs2 + low, won1);
      long won2 = secondWins(costs1 + high, costs3 - high);
      long won3 = secondWins(costs1 - high, costs3 + high);
      long next2 = choose(costs1 + high, costs3 - high, won2);
      long next3 = choose(costs1 - high, costs3 + high, won3);
      decisions[step] = won0 >>> 3 | won1 >>> 2 | won2 >>> 1 | won3;

      long exchange = (next0 >>> shift ^ next1) & lower;
      costs0 = next0 ^ exchange << shift;
      costs1 = next1 ^ exchange;
      exchange = (next2 >>> shift ^ next3) & lower;
      costs2 = next2 ^ exchange << shift;
      costs3 = next3 ^ exchange;
      if (step % STEPS_PER_RECENTRING == STEPS_PER_RECENTRING - 1) {
        long drift = ((costs0 & 0xFFFF) - MIDDLE) * LANES;
        costs0 -= drift;
        costs1 -= drift;
        costs2 -= drift;
        costs3 -= drift;
      }
    }
    return decisions;
  }

  /** The top bit of each lane in which the second cost is no greater. */
  private static long secondWins(long first, long second) {
    return (first | TOPS) - second & TOPS;
  }

  private static long choose(long first, long second, long secondWins) {
    return first ^ (first ^ second) & secondWins - (secondWins >>> 15);
  }
}
