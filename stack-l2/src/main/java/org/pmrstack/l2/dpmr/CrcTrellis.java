package org.pmrstack.l2.dpmr;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pmrstack.l2.fec.BlockCode;
import org.pmrstack.l2.fec.Crc;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * Finds the two likeliest blocks of Hamming (12,8) words whose CRC passes. It is a Viterbi search
 * whose branches are words and whose states are CRC residues.
 */
final class CrcTrellis {
  private static final int WORD_BITS = 12;
  private static final int HALF_BITS = WORD_BITS / 2;
  private static final int OCTETS = 256;
  private static final int[] CODEWORDS =
      IntStream.range(0, OCTETS).map(BlockCode.HAMMING_12_8::encodeWord).toArray();

  /** How far behind the best block a rival is still sought: 24 bits. */
  private static final float REACH_NATS = 17;

  /** How much more than the likeliest words a block may cost for the sake of its CRC. */
  private static final float MAX_DETOUR_NATS = 27;

  private static final float STEP_NATS = 9;
  private static final double BITS_PER_NAT = 1 / Math.log(2);

  private final int states;

  /** What each octet adds to the residue, by its place. The CRCs are linear. */
  private final int[][] residues;

  /**
   * @param block the octets, CRC included
   * @param marginBits zero if no block whose CRC passes was in reach
   */
  record Choice(Bits block, double marginBits) {}

  CrcTrellis(Crc crc, int words) {
    states = 1 << crc.bits();
    residues = new int[words][OCTETS];
    for (int word = 0; word < words; word++) {
      for (int octet = 1; octet < OCTETS; octet++) {
        int lowest = Integer.lowestOneBit(octet);
        int index = 8 * word + 7 - Integer.numberOfTrailingZeros(octet);
        residues[word][octet] =
            octet == lowest
                ? crc.residue(Bits.zeros(8 * words).flip(index))
                : residues[word][lowest] ^ residues[word][octet ^ lowest];
      }
    }
  }

  /**
   * Searches the ratios of the words, one after the other.
   *
   * @param budgetBits how much the corrections may cost before the search gives up
   */
  Choice search(SoftBits received, double budgetBits) {
    float[][] costs = new float[residues.length][OCTETS];
    byte[] alone = new byte[residues.length];
    double spentNats = 0;
    for (int word = 0; word < costs.length; word++) {
      float[] cost = costs[word];
      int best = weigh(received, word * WORD_BITS, cost);
      float least = cost[best];
      for (int octet = 0; octet < OCTETS; octet++) {
        cost[octet] -= least;
      }
      spentNats += least;
      alone[word] = (byte) best;
    }
    double affordableNats = Math.min(MAX_DETOUR_NATS, budgetBits / BITS_PER_NAT - spentNats);
    // The work grows steeply with the cost limit, and in noise the rivals cost little more than the
    // best block. So a small limit is tried first.
    for (float limit = STEP_NATS; limit - STEP_NATS < affordableNats; limit += STEP_NATS) {
      byte[][] cameBy = new byte[costs.length][states];
      Paths paths = viterbi(costs, limit, cameBy);
      float best = paths.best[0];
      if (best < limit) {
        if (paths.second[0] >= limit && best + REACH_NATS > limit) {
          paths = viterbi(costs, best + REACH_NATS, cameBy);
        }
        double marginNats = Math.min(REACH_NATS, paths.second[0] - best);
        return new Choice(traceBack(cameBy), marginNats * BITS_PER_NAT);
      }
    }
    return new Choice(Bits.fromBytes(alone), 0);
  }

  private Paths viterbi(float[][] costs, float limit, byte[][] cameBy) {
    Paths paths = new Paths(states, limit);
    paths.best[0] = 0;
    for (int word = 0; word < costs.length; word++) {
      paths = paths.extend(costs[word], residues[word], cameBy[word]);
    }
    return paths;
  }

  private Bits traceBack(byte[][] cameBy) {
    byte[] octets = new byte[cameBy.length];
    for (int word = cameBy.length - 1, state = 0; word >= 0; word--) {
      octets[word] = cameBy[word][state];
      state ^= residues[word][octets[word] & 0xFF];
    }
    return Bits.fromBytes(octets);
  }

  /** Fills in what each octet's codeword costs in changed decisions, and returns the cheapest. */
  private static int weigh(SoftBits received, int from, float[] costs) {
    float[] high = halfCosts(received, from);
    float[] low = halfCosts(received, from + HALF_BITS);
    int best = 0;
    for (int octet = 0; octet < OCTETS; octet++) {
      costs[octet] = high[CODEWORDS[octet] >> HALF_BITS] + low[CODEWORDS[octet] % low.length];
      if (costs[octet] < costs[best]) {
        best = octet;
      }
    }
    return best;
  }

  private static float[] halfCosts(SoftBits received, int from) {
    float[] costs = new float[1 << HALF_BITS];
    for (int i = HALF_BITS - 1, filled = 1; i >= 0; i--, filled *= 2) {
      float llr = received.llr(from + i);
      float ifOne = Math.max(0, llr);
      float ifZero = ifOne - llr;
      for (int pattern = 0; pattern < filled; pattern++) {
        costs[filled + pattern] = costs[pattern] + ifOne;
        costs[pattern] += ifZero;
      }
    }
    return costs;
  }

  /** The costs of the two best paths into each state. Those at the limit are out of reach. */
  private static final class Paths {
    private final float limit;
    private final float[] best;
    private final float[] second;

    Paths(int states, float limit) {
      this.limit = limit;
      best = new float[states];
      Arrays.fill(best, limit);
      second = best.clone();
    }

    Paths extend(float[] costs, int[] residues, byte[] cameBy) {
      int[] live = cheapestFirst();
      Paths next = new Paths(best.length, limit);
      for (int octet = 0; octet < OCTETS; octet++) {
        for (int from : live) {
          float cost = best[from] + costs[octet];
          if (cost >= limit) {
            break;
          }
          int to = from ^ residues[octet];
          if (cost < next.best[to]) {
            next.second[to] = Math.min(next.best[to], second[from] + costs[octet]);
            next.best[to] = cost;
            cameBy[to] = (byte) octet;
          } else if (cost < next.second[to]) {
            next.second[to] = cost;
          }
        }
      }
      return next;
    }

    /**
     * The states in reach. A cost's bits sort as it does, and the lowest make room for the state.
     */
    private int[] cheapestFirst() {
      int[] keys = new int[best.length];
      int count = 0;
      for (int state = 0; state < best.length; state++) {
        if (best[state] < limit) {
          keys[count++] = (Float.floatToRawIntBits(best[state]) & ~0xFF) | state;
        }
      }
      int[] live = Arrays.copyOf(keys, count);
      Arrays.sort(live);
      for (int i = 0; i < count; i++) {
        live[i] &= 0xFF;
      }
      return live;
    }
  }
}
