package org.pmrstack.sim.code;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * Ordered-statistics decoding of order 2 (Fossorier and Lin, 1995), from a generator matrix of any
 * size. The surest independent bits are encoded again, with none, one or two of them changed.
 */
record Reprocessing(List<Bits> generator) {
  /** A pair is tried only if one of its bits is among so many of the weakest. */
  private static final int PAIR_LEADERS = 64;

  /** The likeliest codeword found. */
  Bits codeword(SoftBits received) {
    List<Integer> surestFirst = new ArrayList<>(BinaryMatrix.inOrder(received.length()));
    surestFirst.sort(Comparator.comparingDouble(bit -> -Math.abs(received.llr(bit))));
    List<Bits> rows = new ArrayList<>(generator);
    int[] pivots = BinaryMatrix.reduce(rows, surestFirst).stream().mapToInt(bit -> bit).toArray();
    Bits hard = received.hard();
    Bits first = BinaryMatrix.multiply(hard.select(pivots), rows).xor(hard);
    Bits best = first;
    double least = cost(first, received, Double.POSITIVE_INFINITY);
    for (int a = rows.size() - 1; a >= 0; a--) {
      Bits single = first.xor(rows.get(a));
      for (int b = a; b >= (a < rows.size() - PAIR_LEADERS ? a : 0); b--) {
        double floor =
            Math.abs(received.llr(pivots[a])) + (a == b ? 0 : Math.abs(received.llr(pivots[b])));
        if (floor >= least) {
          break;
        }
        Bits errors = a == b ? single : single.xor(rows.get(b));
        double cost = cost(errors, received, least);
        if (cost < least) {
          least = cost;
          best = errors;
        }
      }
    }
    return best.xor(hard);
  }

  private static double cost(Bits errors, SoftBits received, double enough) {
    double sum = 0;
    for (int from = 0; from < errors.length() && sum < enough; from += Long.SIZE) {
      int width = Math.min(Long.SIZE, errors.length() - from);
      for (long word = errors.getLong(from, width); word != 0; word &= word - 1) {
        sum += Math.abs(received.llr(from + width - 1 - Long.numberOfTrailingZeros(word)));
      }
    }
    return sum;
  }
}
