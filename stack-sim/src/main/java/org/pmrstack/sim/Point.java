package org.pmrstack.sim;

/**
 * What was measured at one noise level.
 *
 * @param dataBits the information bits in a frame
 */
public record Point(double ebn0Db, double esn0Db, int dataBits, Tally tally) {
  public Rate frameErrorRate() {
    return Rate.of((double) tally.frameErrors(), (double) tally.frames());
  }

  public Rate undetectedErrorRate() {
    return Rate.of((double) tally.undetected(), (double) tally.frames());
  }

  /** Wrong bits come in clumps, so the interval is as wide as that of fewer, independent ones. */
  public Rate bitErrorRate() {
    double bits = (double) tally.frames() * dataBits;
    double errors = (double) tally.bitErrors();
    double spread = tally.bitErrorSquares() - errors * errors / tally.frames();
    double clump =
        errors == 0 ? dataBits : Math.max(1, spread / (errors * (1 - errors / bits) + 1e-9));
    return Rate.of(errors / clump, bits / clump);
  }

  /**
   * A lower bound on any decoder's frame error rate, from the frames that a maximum-likelihood one
   * would have got wrong too. It holds where the soft bits are true likelihoods, as on BPSK.
   */
  public double maximumLikelihoodBound() {
    return (double) tally.likelier() / tally.frames();
  }
}
