package org.pmrstack.l3.nxdn;

/**
 * The dialect that a transmission's frames have so far fitted best. It settles a frame that fits
 * two, as when one short CRC passes by chance beside the right one.
 *
 * @param lead by how many frames it is ahead, up to {@value #MAX_LEAD}
 */
record DialectVote(Dialect dialect, int lead) {
  static final DialectVote NONE = new DialectVote(Dialect.NXDN, 0);

  private static final int MAX_LEAD = 3;

  /** Even the greatest lead weighs less than a CRC that clearly passes or two ruined halves. */
  private static final double BITS_PER_FRAME = 3;

  double bitsFor(Dialect candidate) {
    return candidate == dialect ? lead * BITS_PER_FRAME : 0;
  }

  DialectVote after(Dialect heard) {
    if (heard == dialect) {
      return new DialectVote(dialect, Math.min(MAX_LEAD, lead + 1));
    }
    return lead <= 1 ? new DialectVote(heard, 1) : new DialectVote(dialect, lead - 1);
  }
}
