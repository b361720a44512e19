package org.pmrstack.l2.fec;

import java.util.Arrays;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * Soft decoding of any binary linear code of up to 256 bits and 64 checks, by ordered statistics of
 * order 2 (Fossorier and Lin, 1995). The checks are solved for the least reliable bits, with none,
 * one or two of the other bits taken to be wrong.
 */
final class OrderedStatistics {
  /** A pair is tried only if one of its bits is among about so many of the weakest. */
  private static final int PAIR_LEADERS = 16;

  /** The syndrome of an error in each bit. */
  private final long[] columns;

  OrderedStatistics(long[] columns) {
    this.columns = columns;
  }

  /** The likeliest error pattern found among those with this syndrome. */
  Bits errors(long syndrome, SoftBits received) {
    int length = columns.length;
    if (syndrome == 0) {
      return Bits.zeros(length);
    }
    int[] order = new int[length];
    for (int bit = 0; bit < length; bit++) {
      order[bit] = Ratios.reliabilityKey(received.llr(bit), bit);
    }
    Arrays.sort(order);
    long[] matrix = new long[length + 1];
    for (int i = 0; i < length; i++) {
      matrix[i] = columns[order[i] & 0xFF];
    }
    matrix[length] = syndrome;

    Search search = new Search(length);
    long solved = 0;
    for (int i = 0; i < length; i++) {
      int bit = order[i] & 0xFF;
      long pivot = Long.lowestOneBit(matrix[i] & ~solved);
      if (pivot == 0) {
        search.addFree(bit, Math.abs(received.llr(bit)), matrix[i]);
      } else {
        solved |= pivot;
        int check = Long.numberOfTrailingZeros(pivot);
        search.addSolved(check, bit, Math.abs(received.llr(bit)));
        eliminate(matrix, i + 1, check, matrix[i] ^ pivot);
      }
    }
    return Blocks.fromWords(search.wrongBits(matrix[length]), length);
  }

  private static void eliminate(long[] matrix, int from, int check, long others) {
    for (int i = from; i < matrix.length; i++) {
      matrix[i] ^= -(matrix[i] >>> check & 1) & others;
    }
  }

  /** The reduced checks: each is solved for one bit, and each free bit upsets some of them. */
  private static final class Search {
    private final int[] solvedBits = new int[Long.SIZE];
    private final float[] solvedCosts = new float[Long.SIZE];

    /** The least that any so many solved bits can cost. */
    private final float[] floors = new float[Long.SIZE + 1];

    private int solved;

    // Entry 0 stands for no bit, so that pairs take in single bits too.
    private final int[] freeBits;
    private final float[] freeCosts;
    private final long[] upsets;
    private int free = 1;

    Search(int length) {
      freeBits = new int[length + 1];
      freeCosts = new float[length + 1];
      upsets = new long[length + 1];
    }

    /** Solved bits come in order of rising cost. */
    void addSolved(int check, int bit, float cost) {
      floors[solved + 1] = floors[solved] + cost;
      solved++;
      solvedBits[check] = bit;
      solvedCosts[check] = cost;
    }

    /** Free bits come in order of rising cost. */
    void addFree(int bit, float cost, long checks) {
      freeBits[free] = bit;
      freeCosts[free] = cost;
      upsets[free++] = checks;
    }

    long[] wrongBits(long syndrome) {
      float best = cost(syndrome, 0, Float.POSITIVE_INFINITY);
      int first = 0;
      int second = 0;
      for (int a = 0; a < Math.min(free, PAIR_LEADERS); a++) {
        for (int b = a + 1; b < free && freeCosts[a] + freeCosts[b] < best; b++) {
          float cost = cost(syndrome ^ upsets[a] ^ upsets[b], freeCosts[a] + freeCosts[b], best);
          if (cost < best) {
            best = cost;
            first = a;
            second = b;
          }
        }
      }
      long checks = syndrome ^ upsets[first] ^ upsets[second];
      long[] wrong = new long[4];
      for (; checks != 0; checks &= checks - 1) {
        Blocks.flip(wrong, solvedBits[Long.numberOfTrailingZeros(checks)]);
      }
      for (int entry : new int[] {first, second}) {
        if (entry != 0) {
          Blocks.flip(wrong, freeBits[entry]);
        }
      }
      return wrong;
    }

    private float cost(long checks, float start, float limit) {
      if (start + floors[Long.bitCount(checks)] >= limit) {
        return limit;
      }
      float sum = start;
      for (long rest = checks; rest != 0 && sum < limit; rest &= rest - 1) {
        sum += solvedCosts[Long.numberOfTrailingZeros(rest)];
      }
      return sum;
    }
  }
}
