package org.pmrstack.l2.fec;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.phy.Bits;

/** A sum of octets. */
public final class Checksum extends Check {
  /** Five bits: the sum modulo 31 (ETSI TS 102 361-1 clause B.3.11). */
  public static final Checksum MOD_31 = new Checksum();

  private Checksum() {}

  @Override
  public int bits() {
    return 5;
  }

  @Override
  public int compute(Bits message) {
    checkArgument(message.length() % 8 == 0, "%s bits are not whole octets", message.length());
    long sum = 0;
    for (int i = 0; i < message.length(); i += 8) {
      sum += message.getInt(i, 8);
    }
    return (int) (sum % 31);
  }

  @Override
  public String toString() {
    return "checksum-5";
  }
}
