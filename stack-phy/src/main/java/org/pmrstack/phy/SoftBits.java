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
  private static final int TABLE_END_BITS = Float.floatToRawIntBits(TABLE_NATS);

  /**
   * Adding this leaves a magnitude's nearest step in a float's low bits, far quicker than a cast.
   */
  private static final float STEP_ROUNDER = 0x1p23f / STEPS_PER_NAT;

  private static final float[] EVIDENCE = evidenceTable();

  private final float[] llrs;

  /** Made when first asked for. Threads that race make equal values. */
  private @Nullable Bits hard;

  private SoftBits(float[] llrs) {
    this.llrs = llrs;
  }

  /** A copy of these ratios. NaN becomes an erasure, and an infinity a very large value. */
  public static SoftBits of(float... llrs) {
    return owning(llrs.clone());
  }

  /** The same with no copy, for an array that nobody else holds. */
  static SoftBits owning(float[] llrs) {
    for (int i = 0; i < llrs.length; i++) {
      if (!(Math.abs(llrs[i]) <= MAX_LLR)) {
        llrs[i] = Float.isNaN(llrs[i]) ? 0 : Math.copySign(MAX_LLR, llrs[i]);
      }
    }
    return new SoftBits(llrs);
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
    Bits known = hard;
    if (known == null) {
      known = decide();
      hard = known;
    }
    return known;
  }

  private Bits decide() {
    long[] words = new long[Bits.wordsFor(llrs.length)];
    for (int from = 0; from < llrs.length; from += Long.SIZE) {
      int to = Math.min(llrs.length, from + Long.SIZE);
      long word = 0;
      int i = from;
      for (; i + 3 < to; i += 4) {
        word =
            word << 4
                | (hardAt(i) << 3 | hardAt(i + 1) << 2)
                | (hardAt(i + 2) << 1 | hardAt(i + 3));
      }
      for (; i < to; i++) {
        word = word << 1 | hardAt(i);
      }
      words[from >>> 6] = word << (from - to);
    }
    return new Bits(words, llrs.length);
  }

  /** Of the values whose sign bit is set, only negative zero loses it when one is taken off. */
  private int hardAt(int index) {
    int bits = Float.floatToRawIntBits(llrs[index]);
    return (bits & bits - 1) >>> 31;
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
    return owning(sum);
  }

  /**
   * How strongly these ratios speak for one string having been sent rather than random bits: log2
   * of the odds, at most 1 for each bit. Random signs reach {@code x} less often than once in 2^x,
   * however wrong the magnitudes are. If the string was chosen to fit from among 2^k, subtract k.
   */
  public double evidenceBits(Bits sent) {
    Bits.requireSameLength(llrs.length, sent.length());
    float sum = 0;
    for (int from = 0; from < llrs.length; from += Long.SIZE) {
      long word = sent.window(from);
      for (int i = from, to = Math.min(llrs.length, from + Long.SIZE); i < to; i++, word <<= 1) {
        int bits = Float.floatToRawIntBits(llrs[i]);
        // The bits of magnitudes sort as the magnitudes do.
        float size = Float.intBitsToFloat(Math.min(TABLE_END_BITS, bits & Integer.MAX_VALUE));
        int against = (bits ^ (int) (word >>> Integer.SIZE)) >>> 31;
        sum += EVIDENCE[2 * (Float.floatToRawIntBits(size + STEP_ROUNDER) & 0x1FF) + against];
      }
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

  /** log2(2 P), where P is the probability of the bit sent: for each step, for and against. */
  private static float[] evidenceTable() {
    float[] table = new float[4 * TABLE_NATS * STEPS_PER_NAT];
    for (int i = 0; i < table.length; i++) {
      double llr = (i % 2 == 0 ? i : 1.0 - i) / 2 / STEPS_PER_NAT;
      table[i] = (float) (1 - Math.log1p(Math.exp(-llr)) / Math.log(2));
    }
    return table;
  }
}
