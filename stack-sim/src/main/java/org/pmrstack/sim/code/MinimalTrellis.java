package org.pmrstack.sim.code;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * Exact maximum-likelihood decoding of a linear code, by the Viterbi algorithm on its minimal
 * trellis. Rows of the generator are added to each other until no two start or end in the same
 * column. The state at a column is then the choice among the rows that span it, so a code with few
 * data bits, few checks or a short memory has few states.
 */
public final class MinimalTrellis {
  private final List<Section> sections;
  private final int dataBits;
  private final int widest;

  /**
   * One bit of the codeword.
   *
   * @param width the rows that span it, each a bit of the state. One that starts here is the top
   * @param taps those of them that have a 1 here
   * @param ending the state's bit for the row that ends here, or -1
   * @param data the data whose codeword that row is
   */
  private record Section(int bit, int width, boolean starts, int taps, int ending, Bits data) {}

  private MinimalTrellis(List<Section> sections, int dataBits) {
    this.sections = sections;
    this.dataBits = dataBits;
    widest = sections.stream().mapToInt(Section::width).max().orElse(0);
  }

  /**
   * The trellis that takes the columns in this order. Empty if it has more branches than allowed,
   * or the rows are not independent.
   */
  public static Optional<MinimalTrellis> of(
      List<Bits> generator, List<Integer> columns, int maxBranches) {
    int length = columns.size();
    int[] order = columns.stream().mapToInt(column -> column).toArray();
    List<Bits> sorted = new ArrayList<>();
    for (int row = 0; row < generator.size(); row++) {
      sorted.add(
          Bits.concat(generator.get(row).select(order), Bits.zeros(generator.size()).flip(row)));
    }
    if (BinaryMatrix.reduce(sorted, BinaryMatrix.inOrder(length)).size() < generator.size()) {
      return Optional.empty();
    }
    List<BitSet> rows = shorten(sorted, length);
    List<Section> sections = new ArrayList<>();
    List<BitSet> spanning = new ArrayList<>();
    double branches = 0;
    for (int column = 0, next = 0; column < length; column++) {
      boolean starts = next < rows.size() && rows.get(next).get(column);
      if (starts) {
        spanning.add(rows.get(next++));
      }
      int width = spanning.size();
      branches += Math.scalb(1.0, width);
      if (branches > maxBranches) {
        return Optional.empty();
      }
      int taps = 0;
      int ending = -1;
      for (int i = 0; i < width; i++) {
        taps |= spanning.get(i).get(column) ? 1 << i : 0;
        ending = spanning.get(i).previousSetBit(length - 1) == column ? i : ending;
      }
      BitSet ended = ending < 0 ? new BitSet() : spanning.remove(ending);
      int[] ones = ended.get(length, length + rows.size()).stream().toArray();
      Bits data = Bits.zeros(rows.size()).flip(ones);
      sections.add(new Section(order[column], width, starts, taps, ending, data));
    }
    return Optional.of(new MinimalTrellis(sections, rows.size()));
  }

  /**
   * The columns by the last row that they depend on, and then the first: this undoes interleaving.
   */
  public static List<Integer> inOrderOfEncoding(List<Bits> generator) {
    List<Integer> columns = BinaryMatrix.inOrder(generator.get(0).length());
    List<Long> keys = new ArrayList<>();
    for (int column : columns) {
      var rows =
          IntStream.range(0, generator.size())
              .filter(row -> generator.get(row).bit(column) == 1)
              .summaryStatistics();
      keys.add(rows.getCount() == 0 ? 0 : (long) rows.getMax() << 32 | rows.getMin());
    }
    return columns.stream().sorted(Comparator.comparing(keys::get)).toList();
  }

  /** The data of the likeliest codeword. */
  public Bits decode(SoftBits received) {
    double[] costs = new double[1 << widest];
    BitSet[] choices = new BitSet[sections.size()];
    for (int i = 0; i < choices.length; i++) {
      Section section = sections.get(i);
      int states = 1 << section.width;
      if (section.starts) {
        System.arraycopy(costs, 0, costs, states / 2, states / 2);
      }
      double[] bitCosts = {0, received.llr(section.bit)};
      for (int state = 0; state < states; state++) {
        costs[state] += bitCosts[Integer.bitCount(state & section.taps) & 1];
      }
      if (section.ending >= 0) {
        choices[i] = keepCheaper(costs, states / 2, section.ending);
      }
    }
    Bits data = Bits.zeros(dataBits);
    for (int i = choices.length - 1, state = 0; i >= 0; i--) {
      Section section = sections.get(i);
      if (section.ending >= 0) {
        boolean chosen = choices[i].get(state);
        state = withZeroAt(state, section.ending) | (chosen ? 1 << section.ending : 0);
        data = chosen ? data.xor(section.data) : data;
      }
      state &= section.starts ? ~(1 << section.width - 1) : -1;
    }
    return data;
  }

  /** Takes a bit out of the state. Returns the states that remain in which it was a 1. */
  private static BitSet keepCheaper(double[] costs, int remaining, int place) {
    long[] ones = new long[(remaining + 63) / 64];
    for (int state = 0; state < remaining; state++) {
      double zero = costs[withZeroAt(state, place)];
      double one = costs[withZeroAt(state, place) | 1 << place];
      costs[state] = Math.min(zero, one);
      ones[state >>> 6] |= Double.doubleToRawLongBits(one - zero) >>> 63 << state;
    }
    return BitSet.valueOf(ones);
  }

  private static int withZeroAt(int state, int place) {
    return state + (state & -1 << place);
  }

  /** Given rows that start in rising columns, makes them end in different ones too. */
  private static List<BitSet> shorten(List<Bits> echelon, int length) {
    List<BitSet> rows =
        echelon.stream()
            .map(row -> BinaryMatrix.ones(row).collect(BitSet::new, BitSet::set, BitSet::or))
            .toList();
    BitSet[] endingAt = new BitSet[length];
    for (int i = rows.size() - 1; i >= 0; i--) {
      BitSet row = rows.get(i);
      while (endingAt[row.previousSetBit(length - 1)] != null) {
        row.xor(endingAt[row.previousSetBit(length - 1)]);
      }
      endingAt[row.previousSetBit(length - 1)] = row;
    }
    return rows;
  }
}
