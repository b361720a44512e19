package org.pmrstack.l2.fec;

import java.util.Arrays;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * A short systematic code: the data, its remainder by a generator polynomial and, in an extended
 * code, a bit that makes the weight even (ETSI TS 102 361-1 clauses B.3.1 to B.3.5).
 *
 * <p>The methods on words allocate nothing. A word is the low bits of an int, the first bit sent
 * being the most significant; higher bits are ignored.
 *
 * <p>Hard decoding is {@code ok} up to {@link #correctableErrors()}. Soft decoding always reaches a
 * codeword, so judge it by {@link Decoded#evidenceBits}.
 */
public final class BlockCode implements Code {
  public static final BlockCode HAMMING_7_4 = new BlockCode("hamming", 7, 4, 3, 0xB);
  public static final BlockCode HAMMING_12_8 = new BlockCode("hamming", 12, 8, 3, 0x13);
  public static final BlockCode HAMMING_13_9 = new BlockCode("hamming", 13, 9, 3, 0x13);
  public static final BlockCode HAMMING_15_11 = new BlockCode("hamming", 15, 11, 3, 0x13);
  public static final BlockCode HAMMING_16_11 = new BlockCode("hamming", 16, 11, 4, 0x13);
  public static final BlockCode HAMMING_17_12 = new BlockCode("hamming", 17, 12, 3, 0x25);
  public static final BlockCode GOLAY_20_8 = new BlockCode("golay", 20, 8, 8, 0xC75);
  public static final BlockCode GOLAY_23_12 = new BlockCode("golay", 23, 12, 7, 0xC75);
  public static final BlockCode GOLAY_24_12 = new BlockCode("golay", 24, 12, 8, 0xC75);
  public static final BlockCode QR_16_7 = new BlockCode("qr", 16, 7, 6, 0x139);

  /** The soft decoder tries every value of at most so many of the least reliable bits. */
  private static final int MAX_TEST_BITS = 6;

  private final String family;
  private final int codedBits;
  private final int dataBits;
  private final int parityBits;
  private final int distance;

  /** The parity bits of each data word. */
  private final char[] parities;

  /** The lightest error pattern that gives each syndrome. */
  private final int[] leaders;

  private BlockCode(String family, int codedBits, int dataBits, int distance, int generator) {
    this.family = family;
    this.codedBits = codedBits;
    this.dataBits = dataBits;
    this.distance = distance;
    parityBits = codedBits - dataBits;
    parities = parityTable(dataBits, parityBits, generator);
    leaders = leaderTable();
  }

  @Override
  public int dataBits() {
    return dataBits;
  }

  @Override
  public int codedBits() {
    return codedBits;
  }

  /** The least number of bits in which two codewords differ. */
  public int distance() {
    return distance;
  }

  /** The number of wrong bits that is always corrected. */
  public int correctableErrors() {
    return (distance - 1) / 2;
  }

  /** The codeword of a data word. */
  public int encodeWord(int data) {
    int word = data & parities.length - 1;
    return word << parityBits | parities[word];
  }

  /** The data of a nearest codeword: only a guess unless {@link #isCorrectable}. */
  public int decodeWord(int received) {
    return (received ^ errorPattern(received)) >>> parityBits & parities.length - 1;
  }

  /** The bits in which a word differs from a nearest codeword. */
  public int errorPattern(int received) {
    return leaders[syndrome(received)];
  }

  /** Whether a word is within {@link #correctableErrors()} of a codeword. */
  public boolean isCorrectable(int received) {
    return 2 * Integer.bitCount(errorPattern(received)) < distance;
  }

  @Override
  public Bits encode(Bits data) {
    Blocks.requireLength(this, dataBits, data.length());
    return Bits.of(encodeWord(data.getInt(0, dataBits)), codedBits);
  }

  @Override
  public Decoded decode(Bits received) {
    Blocks.requireLength(this, codedBits, received.length());
    int word = received.getInt(0, codedBits);
    return result(word, errorPattern(word), isCorrectable(word));
  }

  @Override
  public Decoded decode(SoftBits received) {
    Blocks.requireLength(this, codedBits, received.length());
    int word = received.hard().getInt(0, codedBits);
    int syndrome = syndrome(word);
    return result(word, syndrome == 0 ? 0 : likeliestErrors(syndrome, received), true);
  }

  @Override
  public String toString() {
    return family + "-" + codedBits + "-" + dataBits;
  }

  int syndrome(int word) {
    return (parities[word >>> parityBits & parities.length - 1] ^ word) & (1 << parityBits) - 1;
  }

  private Decoded result(int word, int errors, boolean ok) {
    return new Decoded(
        Bits.of((word ^ errors) >>> parityBits, dataBits), Bits.of(errors, codedBits), ok);
  }

  /** Chase's second algorithm, on a hard decoder that never gives up. */
  private int likeliestErrors(int syndrome, SoftBits received) {
    float[] costs = new float[codedBits];
    int[] weakest = new int[MAX_TEST_BITS];
    Arrays.fill(weakest, Integer.MAX_VALUE);
    for (int bit = 0; bit < codedBits; bit++) {
      costs[bit] = Math.abs(received.llr(codedBits - 1 - bit));
      int key = Ratios.reliabilityKey(costs[bit], bit);
      for (int i = 0; i < MAX_TEST_BITS; i++) {
        int held = weakest[i];
        weakest[i] = Math.min(held, key);
        key = Math.max(held, key);
      }
    }
    int best = leaders[syndrome];
    float bestCost = cost(best, costs);
    int trials = isUnbeatable(best, bestCost, weakest, costs) ? 1 : 1 << MAX_TEST_BITS;
    int flipped = 0;
    for (int trial = 1; trial < trials; trial++) {
      flipped ^= 1 << (weakest[Integer.numberOfTrailingZeros(trial)] & 0xFF);
      int errors = flipped ^ leaders[syndrome ^ syndrome(flipped)];
      float cost = errors == best ? bestCost : cost(errors, costs);
      if (cost < bestCost) {
        best = errors;
        bestCost = cost;
        trials = isUnbeatable(best, bestCost, weakest, costs) ? 0 : trials;
      }
    }
    return best;
  }

  /**
   * Any other codeword differs in at least {@code distance} bits, so it must flip some that this
   * one leaves. That bounds its cost from below.
   */
  private boolean isUnbeatable(int errors, float cost, int[] weakest, float[] costs) {
    float rivalCost = 0;
    for (int i = 0, owed = distance - Integer.bitCount(errors);
        i < weakest.length && owed > 0;
        i++) {
      int bit = weakest[i] & 0xFF;
      if ((errors >>> bit & 1) == 0) {
        rivalCost += costs[bit];
        owed--;
      }
    }
    return cost <= rivalCost;
  }

  private static float cost(int errors, float[] costs) {
    float sum = 0;
    for (int rest = errors; rest != 0; rest &= rest - 1) {
      sum += costs[Integer.numberOfTrailingZeros(rest)];
    }
    return sum;
  }

  private static char[] parityTable(int dataBits, int parityBits, int generator) {
    int degree = 31 - Integer.numberOfLeadingZeros(generator);
    char[] table = new char[1 << dataBits];
    int remainder = generator ^ 1 << degree;
    for (int unit = 1; unit < table.length; unit <<= 1) {
      int parity =
          parityBits == degree ? remainder : remainder << 1 | ~Integer.bitCount(remainder) & 1;
      for (int lower = 0; lower < unit; lower++) {
        table[unit | lower] = (char) (table[lower] ^ parity);
      }
      remainder = remainder << 1 ^ (remainder >>> degree - 1) * generator;
    }
    return table;
  }

  /** A breadth-first search meets each syndrome first by one of its lightest patterns. */
  private int[] leaderTable() {
    int[] table = new int[1 << parityBits];
    int[] queue = new int[table.length];
    int[] units = new int[codedBits];
    for (int bit = 0; bit < codedBits; bit++) {
      units[bit] = syndrome(1 << bit);
    }
    for (int head = 0, tail = 1; tail < table.length; head++) {
      int pattern = table[queue[head]];
      for (int bit = 32 - Integer.numberOfLeadingZeros(pattern); bit < codedBits; bit++) {
        int syndrome = queue[head] ^ units[bit];
        if (syndrome != 0 && table[syndrome] == 0) {
          table[syndrome] = pattern | 1 << bit;
          queue[tail++] = syndrome;
        }
      }
    }
    return table;
  }
}
