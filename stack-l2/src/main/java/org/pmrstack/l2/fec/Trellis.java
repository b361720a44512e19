package org.pmrstack.l2.fec;

/** The trellis code for 4FSK symbols of ETSI TS 102 361-1 clause B.2.4. */
public final class Trellis {
  /** The constellation point for each state (a row of table B.7) and input tribit. */
  private static final String POINTS =
      "084C2A6E"
          + "4C2A6E08"
          + "195D3B7F"
          + "5D3B7F19"
          + "3B7F195D"
          + "7F195D3B"
          + "2A6E084C"
          + "6E084C2A";

  /** The two dibits sent for each point (table B.8). */
  private static final String DIBIT_PAIRS = "2A7FE6B3D580194C";

  /**
   * 144 bits in 196, interleaved. Decoding always reaches a codeword, so judge it by a CRC or by
   * {@link Decoded#evidenceBits}.
   */
  public static final CodingChain RATE_3_4 = rate34();

  private Trellis() {}

  private static CodingChain rate34() {
    int[] outputs = Blocks.indices(64, register -> digit(DIBIT_PAIRS, digit(POINTS, register)));
    return CodingChain.named("trellis-3-4", 144)
        .then(new ShiftRegisterCode("trellis", 144, 3, 3, 4, outputs))
        .then(Interleaver.fromDestinations(196, bit -> 4 * place(bit / 4) + bit % 4))
        .build(196);
  }

  /** Steps go out in the order 0, 4, ... 48, then 1, 5, ... 45, and so on (table B.9). */
  private static int place(int step) {
    return step % 4 * 12 + Math.min(1, step % 4) + step / 4;
  }

  private static int digit(String table, int index) {
    return Character.digit(table.charAt(index), 16);
  }
}
