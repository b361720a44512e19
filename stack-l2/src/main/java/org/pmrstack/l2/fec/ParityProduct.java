package org.pmrstack.l2.fec;

import java.util.function.IntUnaryOperator;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * Rows of a block code above one row that gives each column its parity (ETSI TS 102 361-1 clause
 * B.2). The distance is twice that of the row code.
 */
final class ParityProduct implements Code {
  private final String name;
  private final BlockCode rowCode;
  private final int rows;

  /** The parity of the columns: all zeros or all ones. */
  private final int columnParity;

  /** For each data cell, row by row, the data bit that it holds. */
  private final int[] cellSources;

  /** For each bit sent, its place in the matrix, row by row. */
  private final int[] sentSources;

  /** For each data bit, where it is sent. */
  private final int[] dataPlaces;

  /** The syndrome of an error in each bit sent: the columns' checks, then each row's. */
  private final long[] columns;

  private final OrderedStatistics softDecoder;

  /**
   * @param rows the number of rows, the parity row included
   * @param dataSource the data bit in each data cell
   * @param destination where each bit of the matrix, read column by column, is sent
   */
  ParityProduct(
      String name,
      BlockCode rowCode,
      int rows,
      boolean odd,
      IntUnaryOperator dataSource,
      IntUnaryOperator destination) {
    this.name = name;
    this.rowCode = rowCode;
    this.rows = rows;
    int width = rowCode.codedBits();
    int rowData = rowCode.dataBits();
    columnParity = odd ? (1 << width) - 1 : 0;
    cellSources = Blocks.indices((rows - 1) * rowData, dataSource);
    sentSources = new int[rows * width];
    dataPlaces = new int[cellSources.length];
    columns = new long[rows * width];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < width; column++) {
        int place = destination.applyAsInt(column * rows + row);
        int bit = 1 << width - 1 - column;
        sentSources[place] = row * width + column;
        columns[place] = bit;
        if (row < rows - 1) {
          columns[place] |= (long) rowCode.syndrome(bit) << width + row * (width - rowData);
          if (column < rowData) {
            dataPlaces[cellSources[row * rowData + column]] = place;
          }
        }
      }
    }
    softDecoder = new OrderedStatistics(columns);
  }

  @Override
  public int dataBits() {
    return dataPlaces.length;
  }

  @Override
  public int codedBits() {
    return columns.length;
  }

  @Override
  public Bits encode(Bits data) {
    Blocks.requireLength(this, dataBits(), data.length());
    Bits cells = data.select(cellSources);
    Bits.Builder matrix = Bits.builder(codedBits());
    int parity = columnParity;
    for (int row = 0; row < rows - 1; row++) {
      int word = rowCode.encodeWord(cells.getInt(row * rowCode.dataBits(), rowCode.dataBits()));
      matrix.append(word, rowCode.codedBits());
      parity ^= word;
    }
    return matrix.append(parity, rowCode.codedBits()).build().select(sentSources);
  }

  @Override
  public Decoded decode(Bits received) {
    Blocks.requireLength(this, codedBits(), received.length());
    long syndrome = syndrome(received);
    long[] errors = new long[2];
    boolean ok = explain(syndrome, rowCode.distance() - 1, errors);
    return result(received, Blocks.fromWords(errors, codedBits()), ok);
  }

  @Override
  public Decoded decode(SoftBits received) {
    Blocks.requireLength(this, codedBits(), received.length());
    Bits hard = received.hard();
    long syndrome = syndrome(hard);
    Decoded searched = result(hard, softDecoder.errors(syndrome, received), true);
    // The search stops at two reliable bits being wrong, and the hard decoder may go further.
    return syndrome == 0 ? searched : Ratios.likelier(decode(hard), searched, received);
  }

  @Override
  public String toString() {
    return name;
  }

  private Decoded result(Bits received, Bits errors, boolean ok) {
    return new Decoded(received.xor(errors).select(dataPlaces), errors, ok);
  }

  private long syndrome(Bits received) {
    long syndrome = columnParity;
    for (int from = 0; from < columns.length; from += Long.SIZE) {
      for (long rest = Blocks.wordAt(received, from); rest != 0; rest &= rest - 1) {
        syndrome ^= columns[from + 63 - Long.numberOfTrailingZeros(rest)];
      }
    }
    return syndrome;
  }

  /**
   * Marks the errors if so few can give this syndrome. A failed check holds a wrong bit, so trying
   * each of its bits in turn misses no pattern.
   */
  private boolean explain(long syndrome, int budget, long[] errors) {
    long oddColumns = syndrome & (1L << rowCode.codedBits()) - 1;
    if (syndrome == 0 || budget == 0 || Long.bitCount(oddColumns) > budget) {
      return syndrome == 0;
    }
    long check = Long.lowestOneBit(syndrome);
    for (int bit = 0; bit < columns.length; bit++) {
      if ((columns[bit] & check) != 0 && explain(syndrome ^ columns[bit], budget - 1, errors)) {
        Blocks.flip(errors, bit);
        return true;
      }
    }
    return false;
  }
}
