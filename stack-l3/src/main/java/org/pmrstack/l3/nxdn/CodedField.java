package org.pmrstack.l3.nxdn;

import org.pmrstack.l2.fec.CodingChain;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.nxdn.NxdnCodes;
import org.pmrstack.phy.SoftBits;

/** Where a coded block lies in a frame, and how it is coded. */
enum CodedField {
  SACCH(Framing.BODY_START, NxdnCodes.SACCH, 24),
  SCCH(Framing.BODY_START, NxdnCodes.SCCH, 24),
  FIRST_FACCH1(Framing.HALVES_START, NxdnCodes.FACCH1, 38),
  SECOND_FACCH1(Framing.HALVES_START + Half.BITS, NxdnCodes.FACCH1, 38),
  UDCH(Framing.BODY_START, NxdnCodes.UDCH, 55),
  CAC(Framing.BODY_START, NxdnCodes.CAC, 45),
  LONG_CAC(Framing.BODY_START, NxdnCodes.LONG_CAC, 40),
  SHORT_CAC(Framing.BODY_START, NxdnCodes.SHORT_CAC, 45);

  private final int from;

  @SuppressWarnings("ImmutableEnumChecker") // Chains are immutable.
  private final CodingChain chain;

  private final int sureBits;

  CodedField(int from, CodingChain chain, int sureBits) {
    this.from = from;
    this.chain = chain;
    this.sureBits = sureBits;
  }

  CodingChain chain() {
    return chain;
  }

  /** The evidence at which a wrong codeword with a good CRC is too rare to matter. */
  int sureBits() {
    return sureBits;
  }

  SoftBits in(SoftBits frame) {
    return frame.slice(from, from + chain.codedBits());
  }
}
