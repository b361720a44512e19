package org.pmrstack.l2.fec;

import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * What a decoder made of one block.
 *
 * @param data the information bits; only a best guess unless {@code ok}
 * @param errors a 1 for each received bit, in the order sent, whose hard decision was changed
 * @param ok whether the decoder reached a codeword that it stands by, and any CRC passed
 */
public record Decoded(Bits data, Bits errors, boolean ok) {
  /** The number of bits corrected, parity bits included. */
  public int corrected() {
    return errors.weight();
  }

  /**
   * How strongly the input speaks for a codeword having been sent at all, as log2 of the odds
   * against random bits. Noise reaches {@code x} less often than once in 2^x. It means this only if
   * the decoder reached a codeword.
   *
   * @param received the input that gave this result
   */
  public double evidenceBits(SoftBits received) {
    return received.evidenceBits(received.hard().xor(errors)) - data.length();
  }
}
