package org.pmrstack.l2.fec;

import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** BPTC (196,96): 13 rows of Hamming (15,11) whose columns are Hamming (13,9) words. */
final class HammingProduct implements Code {
  private static final int ROWS = 13;
  private static final int COLUMNS = 15;
  private static final Interleaver ORDER = Interleaver.fromDestinations(196, k -> 181 * k % 196);

  @Override
  public int dataBits() {
    return 96;
  }

  @Override
  public int codedBits() {
    return 196;
  }

  @Override
  public Bits encode(Bits data) {
    return encode(data, 0);
  }

  static Bits encode(Bits data, int reserved) {
    Blocks.requireLength("bptc-196-96", 96, data.length());
    Bits cells = Bits.concat(Bits.of(reserved, 3), data);
    int[] rows = new int[ROWS];
    for (int row = 0; row < 9; row++) {
      rows[row] = BlockCode.HAMMING_15_11.encodeWord(cells.getInt(11 * row, 11));
      int word = BlockCode.HAMMING_13_9.encodeWord(256 >>> row);
      for (int check = 9; check < ROWS; check++) {
        rows[check] ^= rows[row] * (word >>> 12 - check & 1);
      }
    }
    return send(reserved >>> 3, rows);
  }

  static int reservedBits(Bits codeword) {
    return ORDER.deinterleave(codeword).getInt(0, 4);
  }

  @Override
  public Decoded decode(Bits received) {
    Blocks.requireLength(this, 196, received.length());
    Bits matrix = ORDER.deinterleave(received);
    int[] rows = Blocks.indices(ROWS, row -> matrix.getInt(1 + COLUMNS * row, COLUMNS));
    boolean ok = false;
    for (int pass = 0; pass < 5 && !ok; pass++) {
      ok = true;
      for (int row = 0; row < ROWS; row++) {
        rows[row] ^= BlockCode.HAMMING_15_11.errorPattern(rows[row]);
      }
      for (int column = 0; column < COLUMNS; column++) {
        int word = 0;
        for (int row : rows) {
          word = word << 1 | row >>> column & 1;
        }
        int errors = BlockCode.HAMMING_13_9.errorPattern(word);
        ok &= errors == 0;
        for (int row = 0; row < ROWS; row++) {
          rows[row] ^= (errors >>> 12 - row & 1) << column;
        }
      }
    }
    Bits.Builder data = Bits.builder(96).append(rows[0] >>> 4, 8);
    for (int row = 1; row < 9; row++) {
      data.append(rows[row] >>> 4, 11);
    }
    return new Decoded(data.build(), send(matrix.bit(0), rows).xor(received), ok);
  }

  @Override
  public Decoded decode(SoftBits received) {
    return decode(received.hard());
  }

  @Override
  public String toString() {
    return "bptc-196-96";
  }

  private static Bits send(int spare, int[] rows) {
    Bits.Builder matrix = Bits.builder(196).append(spare, 1);
    for (int row : rows) {
      matrix.append(row, COLUMNS);
    }
    return ORDER.interleave(matrix.build());
  }
}
