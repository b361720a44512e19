package org.pmrstack.phy.analog;

import org.pmrstack.phy.Bits;

/** The 64-bit codewords of MPT 1327 trunking: 48 data bits, 15 check bits and a parity bit. */
public final class Mpt1327 {
  public static final int PREAMBLE = 0xAAAA;
  public static final int CONTROL_SYNC = 0xC4D7;
  public static final int TRAFFIC_SYNC = 0x3B28;

  private static final int GENERATOR = 0xE815;

  private Mpt1327() {}

  /** The codeword that carries these 48 bits. */
  public static long codeword(long data) {
    if (data >>> 48 != 0) {
      throw new IllegalArgumentException("an MPT 1327 codeword carries 48 bits");
    }
    long word = data << 16 | (Polynomials.checkBits(data, GENERATOR) ^ 1) << 1;
    return word | (Long.bitCount(word) & 1);
  }

  /** Whether the check bits and the parity are right. */
  public static boolean isValid(long codeword) {
    return codeword(codeword >>> 16) == codeword;
  }

  /** The bits of a message: preamble, sync word, codewords and one bit of hang-over. */
  public static Bits message(int sync, long... codewords) {
    Bits.Builder bits = Bits.builder(128).append(PREAMBLE, 16).append(sync, 16);
    for (long codeword : codewords) {
      bits.append(codeword, Long.SIZE);
    }
    return bits.append(1, 1).build();
  }
}
