package org.pmrstack.l2.fec;

/**
 * The Viterbi algorithm for 16 states at rate 1/2, with four 16-bit path costs to a long.
 *
 * <p>The top two bits of a state choose the long and the low two the lane. A step leaves the newest
 * bit choosing the long, and one exchange of lanes between two longs puts that right. The exchange
 * also swaps the meaning of the two lane bits, so even and odd steps differ.
 */
final class PackedViterbi {
  /** The largest input that keeps every cost within its lane. */
  static final int MAX_LEVEL = 255;

  private static final long LANES = 0x0001000100010001L;
  private static final long TOPS = LANES << 15;
  private static final int STEPS_PER_RECENTRING = 32;

  /** What starting in a state other than 0 costs: more than four steps can make up. */
  private static final int HANDICAP = 17 * MAX_LEVEL;

  /** By step parity, long and output bit: +1 in each lane whose branch sends a 1, else -1. */
  private final long[] signs = new long[8];

  /**
   * Tracing back goes by the place of a state's decision in its step's record, to spare a look-up.
   * By step parity and place: the state in the high octet and, in the low one, the place of the
   * state before it if that one's oldest bit is 0. A 1 there adds 2 to the place.
   */
  private final char[] places = new char[128];

  PackedViterbi(int[] outputs) {
    for (int odd = 0; odd < 2; odd++) {
      for (int state = 0; state < 8; state++) {
        int lane = lane(odd, state);
        int at = 4 * odd + 2 * (state >>> 2);
        signs[at] += 2L * (outputs[2 * state] >>> 1) - 1 << 16 * lane;
        signs[at + 1] += 2L * (outputs[2 * state] & 1) - 1 << 16 * lane;
        for (int input = 0; input < 2; input++) {
          int next = 2 * state + input;
          places[64 * odd + place(odd, next)] = (char) (next << 8 | place(1 - odd, state));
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
    for (int step = path.length - 1, place = place(0, 0); step >= 0; step--) {
      int oldest = (int) (decisions[step] >>> place) & 1;
      int entry = places[((step & 1) << 6 | place) & places.length - 1];
      path[step] = (byte) (oldest << 4 | entry >>> 8);
      place = entry & 0xFF | oldest << 1;
    }
    return path;
  }

  private long[] decide(int[] levels) {
    long[] decisions = new long[levels.length / 2];
    long costs1 = TOPS + HANDICAP * LANES;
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

      // Each lane of a margin is 0x8000 plus what the way from the second state saves.
      long gap = costs0 - costs2 + TOPS;
      long margin0 = gap + 2 * low;
      long margin1 = gap - 2 * low;
      long next0 = costs0 + low - saving(margin0);
      long next1 = costs0 - low - saving(margin1);
      long decided = (margin0 & TOPS) >>> 3 | (margin1 & TOPS) >>> 2;
      long exchange = (next0 >>> shift ^ next1) & lower;
      costs0 = next0 ^ exchange << shift;
      long nextCosts1 = next1 ^ exchange;

      gap = costs1 - costs3 + TOPS;
      margin0 = gap + 2 * high;
      margin1 = gap - 2 * high;
      next0 = costs1 + high - saving(margin0);
      next1 = costs1 - high - saving(margin1);
      decisions[step] = decided | (margin0 & TOPS) >>> 1 | margin1 & TOPS;
      exchange = (next0 >>> shift ^ next1) & lower;
      costs1 = nextCosts1;
      costs2 = next0 ^ exchange << shift;
      costs3 = next1 ^ exchange;
      if (step % STEPS_PER_RECENTRING == 0) {
        long drift = (costs0 & 0xFFFF) * LANES - TOPS;
        costs0 -= drift;
        costs1 -= drift;
        costs2 -= drift;
        costs3 -= drift;
      }
    }
    return decisions;
  }

  private static int lane(int odd, int state) {
    return odd == 0 ? state & 3 : (state & 1) << 1 | state >>> 1 & 1;
  }

  /** Where a step records the decision for a state that it leads to. */
  private static int place(int odd, int next) {
    return 16 * lane(odd, next >>> 1) + 12 + 2 * (next >>> 3) + (next & 1);
  }

  /** Each lane's saving if there is one, else zero. */
  private static long saving(long margin) {
    long wins = margin & TOPS;
    return margin & wins - (wins >>> 15);
  }
}
