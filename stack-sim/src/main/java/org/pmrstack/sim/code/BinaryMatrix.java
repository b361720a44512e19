package org.pmrstack.sim.code;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.pmrstack.phy.Bits;

/** Linear algebra modulo 2, on matrices that are lists of rows. */
public final class BinaryMatrix {
  private BinaryMatrix() {}

  /** Gauss-Jordan elimination that tries the columns in this order. Returns each row's pivot. */
  public static List<Integer> reduce(List<Bits> rows, List<Integer> columns) {
    List<Integer> pivots = new ArrayList<>();
    for (int i = 0; i < columns.size() && pivots.size() < rows.size(); i++) {
      int column = columns.get(i);
      BitSet ones = new BitSet();
      for (int row = 0; row < rows.size(); row++) {
        ones.set(row, rows.get(row).bit(column) == 1);
      }
      int chosen = ones.nextSetBit(pivots.size());
      if (chosen >= 0) {
        ones.clear(chosen);
        ones.stream().forEach(row -> rows.set(row, rows.get(row).xor(rows.get(chosen))));
        Collections.swap(rows, chosen, pivots.size());
        pivots.add(column);
      }
    }
    return pivots;
  }

  /**
   * Independent rows that have even parity with all of these. They form an identity matrix in the
   * columns that come last in the given order, as far as they can.
   */
  public static List<Bits> dual(List<Bits> matrix, List<Integer> columns) {
    List<Bits> rows = new ArrayList<>(matrix);
    List<Integer> pivots = reduce(rows, columns);
    List<Bits> dual = new ArrayList<>();
    for (int column : inOrder(columns.size())) {
      if (!pivots.contains(column)) {
        IntStream ones =
            IntStream.range(0, pivots.size())
                .filter(row -> rows.get(row).bit(column) == 1)
                .map(pivots::get);
        dual.add(Bits.zeros(columns.size()).flip(column).flip(ones.toArray()));
      }
    }
    return dual;
  }

  /** The columns from first to last. */
  public static List<Integer> inOrder(int columns) {
    return IntStream.range(0, columns).boxed().toList();
  }

  /** The sum of the rows for which the vector has a 1. */
  static Bits multiply(Bits vector, List<Bits> rows) {
    Bits sum = Bits.zeros(rows.get(0).length());
    for (int row = 0; row < rows.size(); row++) {
      sum = vector.bit(row) == 1 ? sum.xor(rows.get(row)) : sum;
    }
    return sum;
  }

  static IntStream ones(Bits row) {
    return IntStream.range(0, row.length()).filter(i -> row.bit(i) == 1);
  }
}
