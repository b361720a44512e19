package org.pmrstack.l2.fec;

import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * A block of data bits sent as a longer block. Implementations are immutable and safe to share
 * between threads. Only input of the wrong length throws; a block beyond repair is a result.
 */
public interface Code {
  /** The number of information bits in a block. */
  int dataBits();

  /** The number of bits sent for them. */
  int codedBits();

  /** The codeword, in the order sent. */
  Bits encode(Bits data);

  /** Decodes hard decisions. */
  Decoded decode(Bits received);

  /** Decodes log-likelihood ratios. */
  Decoded decode(SoftBits received);
}
