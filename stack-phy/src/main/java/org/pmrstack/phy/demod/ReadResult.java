package org.pmrstack.phy.demod;

/** What has been made of a span so far, which says how much more effort it deserves. */
public enum ReadResult {
  NO_FRAME,
  FRAME,
  /** A frame whose checks cover all that it says, so that better bits would change nothing. */
  SETTLED
}
