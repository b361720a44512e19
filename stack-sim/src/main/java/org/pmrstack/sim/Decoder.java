package org.pmrstack.sim;

import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.Decoded;
import org.pmrstack.phy.SoftBits;

/**
 * A decoder under test. The data and the noise depend on the seed alone, so every decoder meets the
 * same blocks. Each instance is used by one thread only.
 */
@FunctionalInterface
public interface Decoder {
  /** The code's own decoder, given hard decisions. */
  Decoder HARD = (code, received) -> code.decode(received.hard());

  /** The code's own soft decoder. */
  Decoder SOFT = Code::decode;

  /** Decodes one block. Only the result's data and verdict are used. */
  Decoded decode(Code code, SoftBits received);
}
