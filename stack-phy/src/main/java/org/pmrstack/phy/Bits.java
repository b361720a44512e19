package org.pmrstack.phy;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable string of bits. Bit 0 is the first one sent; numbers, octets and hex digits go most
 * significant bit first.
 */
public final class Bits {
  /** No bits. */
  public static final Bits EMPTY = zeros(0);

  /** Bit 0 is the top bit of word 0. Bits past the length are zero. */
  private final long[] words;

  private final int length;

  Bits(long[] words, int length) {
    this.words = words;
    this.length = length;
  }

  /** So many zero bits. */
  public static Bits zeros(int length) {
    return new Bits(new long[wordsFor(length)], length);
  }

  /** The low {@code width} bits of a number, for a width up to 64. */
  public static Bits of(long value, int width) {
    return width > 0 && width <= Long.SIZE
        ? new Bits(new long[] {value << -width}, width)
        : builder(width).append(value, width).build();
  }

  /** Eight bits for each octet. */
  public static Bits fromBytes(byte[] octets) {
    Builder builder = builder(8 * octets.length);
    for (byte octet : octets) {
      builder.append(octet, 8);
    }
    return builder.build();
  }

  /** Four bits for each hex digit, in either letter case. */
  public static Bits fromHex(CharSequence digits) {
    return parse(digits, 4);
  }

  /** Two bits for each of the digits 0 to 3. */
  public static Bits fromDibits(CharSequence digits) {
    return parse(digits, 2);
  }

  /** One bit for each of the digits 0 and 1. */
  public static Bits fromBinary(CharSequence digits) {
    return parse(digits, 1);
  }

  /** The parts, one after the other. */
  public static Bits concat(Bits... parts) {
    return concat(Arrays.asList(parts));
  }

  /** The parts, one after the other. */
  public static Bits concat(Iterable<Bits> parts) {
    Builder builder = builder(Long.SIZE);
    parts.forEach(builder::append);
    return builder.build();
  }

  /** Starts an empty string with room for so many bits; it grows if more are added. */
  public static Builder builder(int expectedLength) {
    return new Builder(expectedLength);
  }

  public int length() {
    return length;
  }

  /** The bit at an index, as 0 or 1. */
  public int bit(int index) {
    Objects.checkIndex(index, length);
    return (int) (words[index >>> 6] >>> (63 - (index & 63))) & 1;
  }

  /** The unsigned number in up to 64 bits. */
  public long getLong(int from, int width) {
    Objects.checkFromIndexSize(from, width, length);
    Objects.checkIndex(width, Long.SIZE + 1);
    return width == 0 ? 0 : window(from) >>> (Long.SIZE - width);
  }

  /** The unsigned number in up to 32 bits. */
  public int getInt(int from, int width) {
    Objects.checkIndex(width, Integer.SIZE + 1);
    return (int) getLong(from, width);
  }

  /** The bits from {@code from} up to but not including {@code to}. */
  public Bits slice(int from, int to) {
    Objects.checkFromToIndex(from, to, length);
    int count = to - from;
    long[] cut = new long[wordsFor(count)];
    for (int i = 0; i < cut.length; i++) {
      cut[i] = window(from + i * Long.SIZE);
    }
    if (count % Long.SIZE != 0) {
      cut[cut.length - 1] &= -1L << -count;
    }
    return new Bits(cut, count);
  }

  /** These bits with zeros added at the end to make up a length. */
  public Bits padTo(int paddedLength) {
    Objects.checkFromToIndex(0, length, paddedLength);
    return new Bits(Arrays.copyOf(words, wordsFor(paddedLength)), paddedLength);
  }

  /** The bits at the given indices, in that order. */
  public Bits select(int[] indices) {
    long[] picked = new long[wordsFor(indices.length)];
    for (int i = 0; i < indices.length; i++) {
      picked[i >>> 6] |= (long) bit(indices[i]) << (63 - (i & 63));
    }
    return new Bits(picked, indices.length);
  }

  /** These bits with those at the given indices inverted. */
  public Bits flip(int... indices) {
    long[] flipped = words.clone();
    for (int index : indices) {
      flipped[Objects.checkIndex(index, length) >>> 6] ^= Long.MIN_VALUE >>> index;
    }
    return new Bits(flipped, length);
  }

  /** The bitwise sum with a string of the same length. */
  public Bits xor(Bits other) {
    requireSameLength(length, other.length);
    long[] sum = words.clone();
    for (int i = 0; i < sum.length; i++) {
      sum[i] ^= other.words[i];
    }
    return new Bits(sum, length);
  }

  /** The number of ones. */
  public int weight() {
    int ones = 0;
    for (long word : words) {
      ones += Long.bitCount(word);
    }
    return ones;
  }

  /** The number of places in which a string of the same length differs. */
  public int distance(Bits other) {
    requireSameLength(length, other.length);
    int differing = 0;
    for (int i = 0; i < words.length; i++) {
      differing += Long.bitCount(words[i] ^ other.words[i]);
    }
    return differing;
  }

  /** The octets, the last one padded with zeros on the right. */
  public byte[] toBytes() {
    byte[] octets = new byte[(length + 7) / 8];
    for (int i = 0; i < octets.length; i++) {
      octets[i] = (byte) (window(8 * i) >>> 56);
    }
    return octets;
  }

  /** Lower-case hex, the last digit padded with zeros on the right. */
  public String toHex() {
    return format(4);
  }

  /** One of the digits 0 to 3 for each two bits. */
  public String toDibits() {
    return format(2);
  }

  /** The digits 0 and 1. */
  public String toBinary() {
    return format(1);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bits bits && length == bits.length && Arrays.equals(words, bits.words);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(words) + length;
  }

  @Override
  public String toString() {
    return toHex() + "/" + length;
  }

  /** The 64 bits that start at an index within the string, with zeros past its end. */
  long window(int from) {
    int word = from >>> 6;
    int shift = from & 63;
    long high = words[word] << shift;
    return shift == 0 || word + 1 == words.length ? high : high | words[word + 1] >>> -shift;
  }

  private String format(int bitsPerDigit) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < length; i += bitsPerDigit) {
      text.append(Character.forDigit((int) (window(i) >>> -bitsPerDigit), 16));
    }
    return text.toString();
  }

  private static Bits parse(CharSequence digits, int bitsPerDigit) {
    Builder builder = builder(digits.length() * bitsPerDigit);
    for (int i = 0; i < digits.length(); i++) {
      char digit = digits.charAt(i);
      if (!HexFormat.isHexDigit(digit) || HexFormat.fromHexDigit(digit) >> bitsPerDigit != 0) {
        throw new IllegalArgumentException(
            "character " + (i + 1) + " is not a digit in base " + (1 << bitsPerDigit));
      }
      builder.append(HexFormat.fromHexDigit(digit), bitsPerDigit);
    }
    return builder.build();
  }

  static int wordsFor(int length) {
    if (length < 0) {
      throw new IllegalArgumentException("negative length: " + length);
    }
    return (length + 63) >>> 6;
  }

  static void requireSameLength(int length, int otherLength) {
    if (length != otherLength) {
      throw new IllegalArgumentException("lengths differ: " + length + " and " + otherLength);
    }
  }

  /** Collects bits in the order sent. */
  public static final class Builder {
    private long[] words;
    private int length;

    private Builder(int expectedLength) {
      words = new long[wordsFor(expectedLength) + 1];
    }

    /** Adds the low {@code width} bits of a number, for a width up to 64. */
    public Builder append(long value, int width) {
      if (Objects.checkIndex(width, Long.SIZE + 1) == 0) {
        return this;
      }
      int word = length >>> 6;
      int shift = length & 63;
      if (word + 2 > words.length) {
        words = Arrays.copyOf(words, 2 * word + 2);
      }
      long aligned = value << -width;
      words[word] |= aligned >>> shift;
      if (shift != 0) {
        words[word + 1] = aligned << -shift;
      }
      length += width;
      return this;
    }

    public Builder append(Bits bits) {
      for (int i = 0; i < bits.length; i += Long.SIZE) {
        int width = Math.min(Long.SIZE, bits.length - i);
        append(bits.words[i >>> 6] >>> -width, width);
      }
      return this;
    }

    public int length() {
      return length;
    }

    public Bits build() {
      return new Bits(Arrays.copyOf(words, wordsFor(length)), length);
    }
  }
}
