package org.pmrstack.l2.fec;

import java.util.Arrays;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * BPTC (196,96): 13 rows of Hamming (15,11) whose columns are Hamming (13,9) words. A cell is a
 * place in that matrix, counted row by row. R(3) is sent too but stands outside it.
 */
final class HammingProduct implements Code {
  static final int ROWS = 13;
  static final int COLUMNS = 15;
  static final int CELLS = ROWS * COLUMNS;

  /** The row syndrome of an error in each column. */
  static final int[] ROW_CHECKS = checks(BlockCode.HAMMING_15_11);

  /** The column syndrome of an error in each row. */
  static final int[] COLUMN_CHECKS = checks(BlockCode.HAMMING_13_9);

  private static final int DATA_BITS = 96;
  private static final int CODED_BITS = 196;
  private static final int DATA_ROWS = 9;
  private static final int DATA_COLUMNS = 11;
  private static final int RESERVED_CELLS = 3;
  private static final int CORRECTABLE = 4;

  /** Where each cell is sent. R(3) goes first. */
  private static final int[] PLACES = Blocks.indices(CELLS, cell -> 181 * (cell + 1) % CODED_BITS);

  // A reading of a block is four words: two of data, then the syndromes at four bits a line.
  private static final int ROW_SYNDROMES = 2;
  private static final int COLUMN_SYNDROMES = 3;

  /** What each bit sent adds to the reading. */
  private final long[][] readings = new long[CODED_BITS][LinearMap.WORDS];

  /** What each of R(2) to R(0) and the data bits adds to the codeword. */
  private final long[][] generator = new long[DATA_ROWS * DATA_COLUMNS][];

  private final LinearMap reader;
  private final LinearMap encoder;

  HammingProduct() {
    for (int cell = 0; cell < CELLS; cell++) {
      int row = cell / COLUMNS;
      int column = cell % COLUMNS;
      long[] reading = readings[PLACES[cell]];
      reading[ROW_SYNDROMES] = (long) ROW_CHECKS[column] << 4 * row;
      reading[COLUMN_SYNDROMES] = (long) COLUMN_CHECKS[row] << 4 * column;
      if (row < DATA_ROWS && column < DATA_COLUMNS) {
        int index = row * DATA_COLUMNS + column;
        generator[index] = unitCodeword(row, column);
        if (index >= RESERVED_CELLS) {
          Blocks.flip(reading, index - RESERVED_CELLS);
        }
      }
    }
    reader = new LinearMap(readings);
    encoder = new LinearMap(Arrays.copyOfRange(generator, RESERVED_CELLS, generator.length));
  }

  @Override
  public int dataBits() {
    return DATA_BITS;
  }

  @Override
  public int codedBits() {
    return CODED_BITS;
  }

  @Override
  public Bits encode(Bits data) {
    return encode(data, 0);
  }

  Bits encode(Bits data, int reserved) {
    Blocks.requireLength(this, DATA_BITS, data.length());
    long[] codeword = encoder.apply(data);
    codeword[0] ^= (long) (reserved >>> RESERVED_CELLS) << 63;
    for (int cell = 0; cell < RESERVED_CELLS; cell++) {
      if ((reserved >>> RESERVED_CELLS - 1 - cell & 1) != 0) {
        add(codeword, generator[cell]);
      }
    }
    return Blocks.fromWords(codeword, CODED_BITS);
  }

  int reservedBits(Bits codeword) {
    Blocks.requireLength(this, CODED_BITS, codeword.length());
    int reserved = codeword.bit(0);
    for (int cell = 0; cell < RESERVED_CELLS; cell++) {
      reserved = reserved << 1 | codeword.bit(PLACES[cell]);
    }
    return reserved;
  }

  @Override
  public Decoded decode(Bits received) {
    Blocks.requireLength(this, CODED_BITS, received.length());
    Decoded searched = search(received);
    return searched.ok() ? searched : iterate(received, SoftBits.of(received));
  }

  @Override
  public Decoded decode(SoftBits received) {
    Blocks.requireLength(this, CODED_BITS, received.length());
    Bits hard = received.hard();
    Decoded searched = search(hard);
    return searched.ok() && searched.corrected() == 0
        ? searched
        : Ratios.likelier(searched, iterate(hard, received), received);
  }

  @Override
  public String toString() {
    return "bptc-196-96";
  }

  /** Finds the codeword within four bits, if there is one. */
  Decoded search(Bits received) {
    long[] reading = reader.apply(received);
    long[] errors = new long[LinearMap.WORDS];
    boolean found = false;
    for (int budget = 0; budget <= CORRECTABLE && !found; budget++) {
      found = explain(reading[ROW_SYNDROMES], reading[COLUMN_SYNDROMES], budget, errors);
    }
    return result(reading, errors);
  }

  /**
   * Marks the errors if so few can give these syndromes. A failed check holds a wrong bit, so
   * trying each of its bits in turn misses no pattern; and one bit mends at most one row and one
   * column.
   */
  private static boolean explain(long rows, long columns, int budget, long[] errors) {
    if ((rows | columns) == 0) {
      return true;
    }
    if (!canMend(rows, columns, budget)) {
      return false;
    }
    boolean alongRow = rows != 0;
    int check = Long.numberOfTrailingZeros(alongRow ? rows : columns);
    int[] checks = alongRow ? ROW_CHECKS : COLUMN_CHECKS;
    for (int i = 0; i < checks.length; i++) {
      int row = alongRow ? check >>> 2 : i;
      int column = alongRow ? i : check >>> 2;
      long rowsLeft = rows ^ (long) ROW_CHECKS[column] << 4 * row;
      long columnsLeft = columns ^ (long) COLUMN_CHECKS[row] << 4 * column;
      if (canMend(rowsLeft, columnsLeft, budget - 1)
          && (checks[i] >>> (check & 3) & 1) != 0
          && explain(rowsLeft, columnsLeft, budget - 1, errors)) {
        Blocks.flip(errors, PLACES[row * COLUMNS + column]);
        return true;
      }
    }
    return false;
  }

  private static boolean canMend(long rows, long columns, int budget) {
    return Math.max(failedLines(rows), failedLines(columns)) <= budget;
  }

  private static int failedLines(long syndromes) {
    long pairs = syndromes | syndromes >>> 2;
    return Long.bitCount((pairs | pairs >>> 1) & 0x1111111111111111L);
  }

  private Decoded iterate(Bits hard, SoftBits received) {
    float[] llrs = new float[CELLS];
    for (int cell = 0; cell < CELLS; cell++) {
      llrs[cell] = received.llr(PLACES[cell]);
    }
    long[] wrongCells = new TurboDecoder(llrs).wrongCells();
    long[] errors = new long[LinearMap.WORDS];
    for (int word = 0; word < wrongCells.length; word++) {
      for (long rest = wrongCells[word]; rest != 0; rest &= rest - 1) {
        Blocks.flip(errors, PLACES[Long.SIZE * word + 63 - Long.numberOfTrailingZeros(rest)]);
      }
    }
    return result(reader.apply(hard), errors);
  }

  /** Corrects the reading, whose syndromes then tell whether it is a codeword. */
  private Decoded result(long[] reading, long[] errors) {
    for (int word = 0; word < errors.length; word++) {
      for (long rest = errors[word]; rest != 0; rest &= rest - 1) {
        add(reading, readings[Long.SIZE * word + 63 - Long.numberOfTrailingZeros(rest)]);
      }
    }
    return new Decoded(
        Blocks.fromWords(reading, DATA_BITS),
        Blocks.fromWords(errors, CODED_BITS),
        (reading[ROW_SYNDROMES] | reading[COLUMN_SYNDROMES]) == 0);
  }

  private static void add(long[] sum, long[] term) {
    for (int word = 0; word < LinearMap.WORDS; word++) {
      sum[word] ^= term[word];
    }
  }

  /** The codeword of one data cell: its row's word in each row where its column's word has a 1. */
  private static long[] unitCodeword(int row, int column) {
    long[] codeword = new long[LinearMap.WORDS];
    int across = BlockCode.HAMMING_15_11.encodeWord(1 << DATA_COLUMNS - 1 - column);
    int down = BlockCode.HAMMING_13_9.encodeWord(1 << DATA_ROWS - 1 - row);
    for (; down != 0; down &= down - 1) {
      int rowEnd = (ROWS - Integer.numberOfTrailingZeros(down)) * COLUMNS - 1;
      for (int rest = across; rest != 0; rest &= rest - 1) {
        Blocks.flip(codeword, PLACES[rowEnd - Integer.numberOfTrailingZeros(rest)]);
      }
    }
    return codeword;
  }

  private static int[] checks(BlockCode code) {
    return Blocks.indices(code.codedBits(), i -> code.syndrome(1 << code.codedBits() - 1 - i));
  }
}
