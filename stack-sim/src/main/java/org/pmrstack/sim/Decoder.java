package org.pmrstack.sim;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.CodingChain;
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

  /**
   * Tries up to so many of the likeliest codewords against a chain's CRC.
   *
   * @throws IllegalArgumentException unless it has a CRC, and a code that makes lists
   */
  static Decoder list(Code code, int size) {
    checkArgument(code instanceof CodingChain, "%s has no CRC to choose from a list", code);
    CodingChain chain = ((CodingChain) code).withListSize(size);
    return (same, received) -> chain.decode(received);
  }

  /**
   * Finds the likeliest of all this code's words, so a CRC corrects and no longer detects.
   *
   * @throws IllegalArgumentException unless the code is linear, with a trellis of at most 2^25
   *     branches
   */
  static Decoder maximumLikelihood(Code code) {
    return LikeliestWord.of(code);
  }

  /** Decodes one block. Only the result's data and verdict are used. */
  Decoded decode(Code code, SoftBits received);

  /** Decodes blocks, and answers in the same order. */
  default List<Decoded> decodeBatch(Code code, List<SoftBits> received) {
    return received.stream().map(block -> decode(code, block)).toList();
  }

  /**
   * How many blocks {@link #decodeBatch} would like at once. Above 1, it is also given blocks from
   * beyond a run's end, which are not counted: so the counts do not depend on this.
   */
  default int preferredBatchSize() {
    return 1;
  }
}
