package org.pmrstack.sim;

import java.util.List;
import java.util.Optional;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.CodingChain;
import org.pmrstack.l2.fec.Decoded;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.sim.code.BinaryMatrix;
import org.pmrstack.sim.code.MinimalTrellis;

/**
 * See {@link Decoder#maximumLikelihood}.
 *
 * @param mask the codeword of zeros, which scrambling or a CRC's start value makes other than zero
 */
record LikeliestWord(MinimalTrellis trellis, Bits mask) implements Decoder {
  private static final int MAX_BRANCHES = 1 << 25;

  static LikeliestWord of(Code code) {
    List<Bits> generator =
        generator(code)
            .orElseThrow(
                () -> new IllegalArgumentException("exact maximum likelihood needs a linear code"));
    // An interleaver would make the trellis wide, so the order before it is tried first.
    Code inner = code instanceof CodingChain chain ? chain.innerChain() : code;
    List<Integer> order = MinimalTrellis.inOrderOfEncoding(generator(inner).orElse(generator));
    MinimalTrellis trellis =
        MinimalTrellis.of(generator, order, MAX_BRANCHES)
            .or(
                () ->
                    MinimalTrellis.of(generator, BinaryMatrix.inOrder(order.size()), MAX_BRANCHES))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "exact maximum likelihood is out of reach for "
                            + code
                            + ": no trellis of up to 2^25 branches was found"));
    return new LikeliestWord(trellis, code.encode(Bits.zeros(code.dataBits())));
  }

  @Override
  public Decoded decode(Code code, SoftBits received) {
    Bits data = trellis.decode(received.xor(mask));
    return new Decoded(data, code.encode(data).xor(received.hard()), true);
  }

  private static Optional<List<Bits>> generator(Code code) {
    return LinearCode.of(code).map(LinearCode::generatorMatrix);
  }
}
