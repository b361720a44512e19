package org.pmrstack.l2.dpmr;

import java.util.Arrays;
import java.util.Optional;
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
   * @param budgetBits gives up early if correcting the words alone costs more than this
   */
  Choice search(SoftBits received, double budgetBits) {
    float[][] costs = new float[residues.length][OCTETS];
    byte[] alone = new byte[residues.length];
    int residue = 0;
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
      residue ^= residues[word][best];
    }
    Choice guess = new Choice(Bits.fromBytes(alone), 0);
    if (spentNats * BITS_PER_NAT > budgetBits) {
      return guess;
    }
    return viterbi(costs, residue == 0 ? REACH_NATS : 2.5f * REACH_NATS).orElse(guess);
  }

  private Optional<Choice> viterbi(float[][] costs, float limit) {
    byte[][] cameBy = new byte[costs.length][states];
    Paths paths = new Paths(states, limit);
    paths.best[0] = 0;
    for (int word = 0; word < costs.length; word++) {
      paths = paths.extend(costs[word], residues[word], cameBy[word]);
    }
    if (paths.best[0] >= limit) {
      return Optional.empty();
    }
    byte[] octets = new byte[costs.length];
    for (int word = costs.length - 1, state = 0; word >= 0; word--) {
      octets[word] = cameBy[word][state];
      state ^= residues[word][octets[word] & 0xFF];
    }
    double marginNats = Math.min(REACH_NATS, paths.second[0] - paths.best[0]);
    return Optional.of(new Choice(Bits.fromBytes(octets), marginNats * BITS_PER_NAT));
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
      int[] live = new int[best.length];
      int count = 0;
      for (int state = 0; state < best.length; state++) {
        if (best[state] < limit) {
          live[count++] = state;
        }
      }
      Paths next = new Paths(best.length, limit);
      for (int octet = 0; octet < OCTETS; octet++) {
        for (int i = 0; i < count && costs[octet] < limit; i++) {
          int to = live[i] ^ residues[octet];
          float cost = best[live[i]] + costs[octet];
          if (cost < next.best[to]) {
            next.second[to] = Math.min(next.best[to], second[live[i]] + costs[octet]);
            next.best[to] = cost;
            cameBy[to] = (byte) octet;
          } else if (cost < next.second[to]) {
            next.second[to] = cost;
          }
        }
      }
      return next;
    }
  }
}
