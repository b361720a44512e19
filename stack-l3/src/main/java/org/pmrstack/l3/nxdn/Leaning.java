package org.pmrstack.l3.nxdn;

/**
 * The dialect that a transmission's frames have so far fitted best. It settles a frame that fits
 * two, as when one short CRC passes by chance beside the right one.
 *
 * @param lead by how many frames it is ahead, up to {@value #MAX_LEAD}
 */
record Leaning(Dialect dialect, int lead) {
  static final Leaning NONE = new Leaning(Dialect.NXDN, 0);

  private static final int MAX_LEAD = 3;

  /** Even the greatest lead weighs less than a CRC that clearly passes or two ruined halves. */
  private static final double BITS_PER_FRAME = 3;

  double bitsFor(Dialect candidate) {
    return candidate == dialect ? lead * BITS_PER_FRAME : 0;
  }

  Leaning after(Dialect heard) {
    if (heard == dialect) {
      return new Leaning(dialect, Math.min(MAX_LEAD, lead + 1));
    }
    return lead <= 1 ? new Leaning(heard, 1) : new Leaning(dialect, lead - 1);
  }
}
