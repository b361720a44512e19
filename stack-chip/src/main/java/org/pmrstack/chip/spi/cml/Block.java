package org.pmrstack.chip.spi.cml;

import org.pmrstack.phy.Bits;

/**
 * What the five data registers carry at a time (CMX7241 figure 31).
 *
 * @param id 0 to 3, with a meaning that depends on the system
 * @param data up to nine bytes
 * @param damaged whether it was received with a bad CRC
 */
record Block(int id, Bits data, boolean damaged) {
  static final int MAX_BYTES = 9;

  Block(int id, Bits data) {
    this(id, data, false);
  }

  /** Reads all five words. */
  static Block of(int[] words, boolean damaged) {
    Bits.Builder data = Bits.builder(8 * MAX_BYTES).append(words[0] >> 8, 8);
    for (int i = 1; i < words.length; i++) {
      data.append(words[i], 16);
    }
    int bytes = Math.min(words[0] & 15, MAX_BYTES);
    return new Block(words[0] >> 4 & 3, data.build().slice(0, 8 * bytes), damaged);
  }

  /** The transaction counter in a block's first word. */
  static int counterIn(int word) {
    return word >> 6 & 3;
  }

  /** As many words as hold the data. */
  int[] words(int counter) {
    int bytes = data.length() / 8;
    Bits padded = data.padTo(8 * MAX_BYTES);
    int[] words = new int[1 + bytes / 2];
    words[0] = padded.getInt(0, 8) << 8 | (counter & 3) << 6 | id << 4 | bytes;
    for (int i = 1; i < words.length; i++) {
      words[i] = padded.getInt(16 * i - 8, 16);
    }
    return words;
  }
}
