package org.pmrstack.l3.dial;

/** Whether a called address means a radio, and why. */
public enum Match {
  /** The call is for others. */
  NONE,
  /** It is the radio's own address. */
  INDIVIDUAL,
  /** It is in the radio's table of groups. */
  GROUP,
  /** Its wildcards cover the radio's own number. */
  WILDCARD,
  /** It calls everyone, or everyone with the radio's prefix. */
  ALL_CALL;

  /** Whether the radio is party to the call. */
  public boolean matched() {
    return this != NONE;
  }
}
