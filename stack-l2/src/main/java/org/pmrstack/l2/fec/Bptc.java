package org.pmrstack.l2.fec;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.phy.Bits;

/** The block product turbo codes of ETSI TS 102 361-1 annex B, each with its interleaving. */
public final class Bptc {
  private static final HammingProduct PRODUCT = new HammingProduct();

  /**
   * 96 bits in 196 (clause B.1.1). Any four wrong bits are corrected. The four reserved bits are
   * sent as zeros but may arrive as anything: see {@link #reservedBits}. As they are free, {@link
   * Decoded#evidenceBits} is four bits too generous.
   */
  public static final Code BPTC_196_96 = PRODUCT;

  /** 77 bits in 128 (clause B.2.1): 72 of link control, then the five of its checksum. */
  public static final Code EMBEDDED_LC =
      new ParityProduct(
          "bptc-embedded-lc", BlockCode.HAMMING_16_11, 8, false, Bptc::embeddedLcBit, k -> k);

  /** 36 bits in 68 (clause B.2.3): 28 of short link control, then the eight of its CRC. */
  public static final Code SHORT_LC =
      new ParityProduct("bptc-short-lc", BlockCode.HAMMING_17_12, 4, false, k -> k, k -> k);

  /** 11 bits in 32, with even parity (clause B.2.2.1). */
  public static final Code SINGLE_BURST_EVEN = singleBurst("bptc-single-burst-even", false);

  /** 11 bits in 32, with the odd parity of the reverse channel (clause B.2.2.2). */
  public static final Code SINGLE_BURST_ODD = singleBurst("bptc-single-burst-odd", true);

  private Bptc() {}

  /**
   * R(3) to R(0) of a (196,96) block, R(3) the most significant. The code does not protect R(3).
   *
   * @param codeword the hard decisions xor {@link Decoded#errors()}
   */
  public static int reservedBits(Bits codeword) {
    return PRODUCT.reservedBits(codeword);
  }

  /** The (196,96) block that carries 96 data bits and these reserved bits, R(3) to R(0). */
  public static Bits encodeWithReservedBits(Bits data, int reservedBits) {
    checkArgument(reservedBits >>> 4 == 0, "%s does not fit four reserved bits", reservedBits);
    return PRODUCT.encode(data, reservedBits);
  }

  private static Code singleBurst(String name, boolean odd) {
    return new ParityProduct(name, BlockCode.HAMMING_16_11, 2, odd, k -> k, k -> 17 * k % 32);
  }

  /** From the third row on, each row ends with a checksum bit. */
  private static int embeddedLcBit(int cell) {
    int checksumRow = cell / 11 - 2;
    return checksumRow >= 0 && cell % 11 == 10 ? 72 + checksumRow : cell - Math.max(0, checksumRow);
  }
}
