package org.pmrstack.l2.dpmr;

import org.pmrstack.phy.Bits;

/** The fixed patterns that open dPMR frames (TS 102 490 clause 6.1). */
public enum FrameSync {
  /** The shortest preamble, which goes before FS1 or FS4. */
  PREAMBLE("5F".repeat(9)),
  /** Opens a header. */
  FS1("57FF5F75D577"),
  /** Opens the first and third frame of a superframe. */
  FS2("5FF77D"),
  /** Opens an END. */
  FS3("7DDFF5"),
  /** Opens a packet header. It is FS1 with every symbol negated. */
  FS4("FD55F5DF7FDD");

  private final String hex;

  FrameSync(String hex) {
    this.hex = hex;
  }

  public Bits encode() {
    return Bits.fromHex(hex);
  }
}
