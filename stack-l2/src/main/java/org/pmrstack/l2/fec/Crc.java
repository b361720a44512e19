package org.pmrstack.l2.fec;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.phy.Bits;

/**
 * A cyclic redundancy check of up to 32 bits over any number of bits, without reflection. Each
 * setting returns a new value: {@code Crc.width(16).polynomial(0x1021).finalXor(0xFFFF)}.
 */
public final class Crc extends Check {
  private final int width;

  /** What each octet adds to the register, which is kept at the top of an int. */
  private final int[] table;

  private final int initial;
  private final int finalXor;
  private final int mask;
  private final boolean littleEndian;

  private Crc(int width, int[] table, int initial, int finalXor, int mask, boolean littleEndian) {
    this.width = width;
    this.table = table;
    this.initial = initial;
    this.finalXor = finalXor;
    this.mask = mask;
    this.littleEndian = littleEndian;
  }

  /** Starts a CRC of 1 to 32 bits. */
  public static Width width(int bits) {
    checkArgument(bits > 0 && bits <= Integer.SIZE, "a CRC has 1 to 32 bits, not %s", bits);
    return new Width(bits);
  }

  /** With this value, not 0, in the register at the start. */
  public Crc initial(int value) {
    return new Crc(width, table, fitting(value, width), finalXor, mask, littleEndian);
  }

  /** With this value added to the remainder. */
  public Crc finalXor(int value) {
    return new Crc(width, table, initial, fitting(value, width), mask, littleEndian);
  }

  /** With this value added to the bits as sent, on top of the final XOR. */
  public Crc mask(int value) {
    return new Crc(width, table, initial, finalXor, fitting(value, width), littleEndian);
  }

  /**
   * With the message read as 16-bit words whose second octet goes first, and the check sent low
   * octet first (ETSI TS 102 361-1 clause B.3.9). Messages must then be whole words.
   */
  public Crc littleEndianWords() {
    checkArgument(width % 8 == 0, "a %s is not whole octets", this);
    return new Crc(width, table, initial, finalXor, mask, true);
  }

  @Override
  public int bits() {
    return width;
  }

  @Override
  public int compute(Bits message) {
    int length = message.length();
    checkArgument(!littleEndian || length % 16 == 0, "%s bits are not whole 16-bit words", length);
    int register = initial << -width;
    for (int from = 0; from < length; from += Long.SIZE) {
      long word = Blocks.wordAt(message, from);
      if (littleEndian) {
        word = (word & 0x00FF00FF00FF00FFL) << 8 | word >>> 8 & 0x00FF00FF00FF00FFL;
      }
      register = shiftIn(register, word, Math.min(Long.SIZE, length - from));
    }
    int value = register >>> -width ^ finalXor;
    return (littleEndian ? Integer.reverseBytes(value) >>> -width : value) ^ mask;
  }

  @Override
  public String toString() {
    return "crc-" + width;
  }

  private int shiftIn(int register, long word, int count) {
    for (; count >= 8; count -= 8, word <<= 8) {
      register = register << 8 ^ table[(register ^ (int) (word >>> 32)) >>> 24];
    }
    return count == 0
        ? register
        : register << count ^ table[(register ^ (int) (word >>> 32)) >>> -count];
  }

  private static int fitting(int value, int width) {
    checkArgument(
        width == Integer.SIZE || value >>> width == 0,
        "0x%s does not fit %s bits",
        Integer.toHexString(value),
        width);
    return value;
  }

  /** A CRC that still lacks its polynomial. */
  public static final class Width {
    private final int width;

    private Width(int width) {
      this.width = width;
    }

    /** The generator, with or without its top term: 0x07 and 0x107 are both x^8 + x^2 + x + 1. */
    public Crc polynomial(long generator) {
      checkArgument(
          generator >>> width + 1 == 0 || width == Integer.SIZE && generator == (int) generator,
          "polynomial 0x%s is of a degree above %s",
          Long.toHexString(generator),
          width);
      int aligned = (int) generator << -width;
      int[] table = new int[256];
      for (int octet = 1; octet < table.length; octet++) {
        int half = table[octet >>> 1];
        table[octet] = half << 1 ^ (half >> 31 ^ -(octet & 1)) & aligned;
      }
      return new Crc(width, table, 0, 0, 0, false);
    }
  }
}
