package org.pmrstack.phy;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable string of log-likelihood ratios, ln(P(0) / P(1)), in the order sent. <b>Positive
 * means 0</b>, negative means 1, and zero is an erasure.
 */
public final class SoftBits {
  /** What a hard decision is worth: it is taken to be wrong about one time in 150. */
  private static final float HARD_LLR = 5;

  /** Larger ratios are cut to this, so that sums of them stay finite. */
  private static final float MAX_LLR = 1e9f;

  private static final int STEPS_PER_NAT = 16;
  private static final int TABLE_NATS = 16;
  private static final float[] EVIDENCE = evidenceTable();

  private final float[] llrs;

  private SoftBits(float[] llrs) {
    this.llrs = llrs;
  }

  /** A copy of these ratios. NaN becomes an erasure, and an infinity a very large value. */
  public static SoftBits of(float... llrs) {
    float[] copy = llrs.clone();
    for (int i = 0; i < copy.length; i++) {
      if (!(Math.abs(copy[i]) <= MAX_LLR)) {
        copy[i] = Float.isNaN(copy[i]) ? 0 : Math.copySign(MAX_LLR, copy[i]);
      }
    }
    return new SoftBits(copy);
  }

  /** Hard decisions, all equally sure. */
  public static SoftBits of(Bits bits) {
    float[] llrs = new float[bits.length()];
    Arrays.fill(llrs, HARD_LLR);
    return new SoftBits(llrs).xor(bits);
  }

  /** The parts, one after the other. */
  public static SoftBits concat(SoftBits... parts) {
    int length = 0;
    for (SoftBits part : parts) {
      length += part.length();
    }
    float[] joined = new float[length];
    int at = 0;
    for (SoftBits part : parts) {
      System.arraycopy(part.llrs, 0, joined, at, part.length());
      at += part.length();
    }
    return new SoftBits(joined);
  }

  public int length() {
    return llrs.length;
  }

  /** The ratio at an index. */
  public float llr(int index) {
    return llrs[index];
  }

  /** The likelier value of each bit. An erasure reads as 0. */
  public Bits hard() {
    long[] words = new long[Bits.wordsFor(llrs.length)];
    for (int from = 0; from < llrs.length; from += Long.SIZE) {
      int to = Math.min(llrs.length, from + Long.SIZE);
      long word = 0;
      for (int i = from; i < to; i++) {
        // Adding zero turns a negative zero into a positive one.
        word = word << 1 | Float.floatToRawIntBits(llrs[i] + 0f) >>> 31;
      }
      words[from >>> 6] = word << (from - to);
    }
    return new Bits(words, llrs.length);
  }

  /** The ratios from {@code from} up to but not including {@code to}. */
  public SoftBits slice(int from, int to) {
    Objects.checkFromToIndex(from, to, llrs.length);
    return new SoftBits(Arrays.copyOfRange(llrs, from, to));
  }

  /** The ratios at the given indices, in that order. A negative index gives an erasure. */
  public SoftBits select(int[] indices) {
    float[] picked = new float[indices.length];
    for (int i = 0; i < indices.length; i++) {
      picked[i] = indices[i] < 0 ? 0 : llrs[indices[i]];
    }
    return new SoftBits(picked);
  }

  /** Descrambles: the sign changes wherever the mask, of the same length, has a 1. */
  public SoftBits xor(Bits mask) {
    Bits.requireSameLength(llrs.length, mask.length());
    float[] result = new float[llrs.length];
    long word = 0;
    for (int i = 0; i < llrs.length; i++, word <<= 1) {
      if (i % Long.SIZE == 0) {
        word = mask.window(i);
      }
      result[i] = negateIfTopBit(llrs[i], word);
    }
    return new SoftBits(result);
  }

  /** Combines two independent receptions of the same bits. */
  public SoftBits plus(SoftBits other) {
    Bits.requireSameLength(llrs.length, other.length());
    float[] sum = llrs.clone();
    for (int i = 0; i < sum.length; i++) {
      sum[i] += other.llrs[i];
    }
    return of(sum);
  }

  /**
   * How strongly these ratios speak for one string having been sent rather than random bits: log2
   * of the odds, at most 1 for each bit. Random signs reach {@code x} less often than once in 2^x,
   * however wrong the magnitudes are. If the string was chosen to fit from among 2^k, subtract k.
   */
  public double evidenceBits(Bits sent) {
    Bits.requireSameLength(llrs.length, sent.length());
    int middle = TABLE_NATS * STEPS_PER_NAT;
    float sum = 0;
    long word = 0;
    for (int i = 0; i < llrs.length; i++, word <<= 1) {
      if (i % Long.SIZE == 0) {
        word = sent.window(i);
      }
      int step = (int) (negateIfTopBit(llrs[i], word) * STEPS_PER_NAT);
      sum += EVIDENCE[middle + Math.max(-middle, Math.min(middle, step))];
    }
    return sum;
  }

  /** A copy of the ratios. */
  public float[] toArray() {
    return llrs.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SoftBits soft && Arrays.equals(llrs, soft.llrs);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(llrs);
  }

  @Override
  public String toString() {
    return Arrays.toString(llrs);
  }

  private static float negateIfTopBit(float value, long word) {
    return Float.intBitsToFloat(Float.floatToRawIntBits(value) ^ (int) (word >>> 63) << 31);
  }

  /** log2(2 P), where P is the probability of the bit sent. */
  private static float[] evidenceTable() {
    float[] table = new float[2 * TABLE_NATS * STEPS_PER_NAT + 1];
    for (int i = 0; i < table.length; i++) {
      double llr = (double) i / STEPS_PER_NAT - TABLE_NATS;
      table[i] = (float) (1 - Math.log1p(Math.exp(-llr)) / Math.log(2));
    }
    return table;
  }
}
