package org.pmrstack.sim;

import java.util.Optional;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.CodingChain;

/**
 * The union bound on BPSK for what a decoder decodes. Most decode only a chain's inner code and
 * then look at the CRC, and the bound for the two decoded as one lies far below them.
 *
 * @param whole whether it is for the whole code, and not for an inner one
 */
record UnionBound(LinearCode.Weights weights, boolean whole, boolean hard) {
  /** In longer codes a search seldom meets the lightest words. */
  private static final int MAX_CODED_BITS = 512;

  static Optional<UnionBound> of(Setup setup, Code code) {
    Code decoded =
        code instanceof CodingChain chain && !setup.decoder().equals("ml")
            ? chain.innerChain()
            : code;
    boolean applies =
        setup.channel().equals(Channel.bpsk().description())
            && code.codedBits() > code.dataBits()
            && code.codedBits() <= MAX_CODED_BITS;
    boolean whole = decoded.dataBits() == code.dataBits();
    return (applies ? LinearCode.of(decoded) : Optional.<LinearCode>empty())
        .map(linear -> new UnionBound(linear.weights(), whole, setup.decoder().equals("hard")));
  }

  double at(double esn0Db) {
    return hard ? Theory.hardUnionBound(weights, esn0Db) : Theory.unionBound(weights, esn0Db);
  }

  String name() {
    return (weights.exact() ? "union bound" : "union estimate (lightest words)")
        + " for the best "
        + (hard ? "hard" : "soft")
        + " decoder of "
        + (whole ? "the whole code" : "the inner code alone");
  }
}
