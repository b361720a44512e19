package org.pmrstack.phy.analog;

/** The one piece of coding that analogue signalling needs; layer 2's toolkit is out of reach. */
final class Polynomials {
  private Polynomials() {}

  /** The remainder of the data, shifted up by the generator's degree, over the generator. */
  static long checkBits(long data, long generator) {
    int degree = degree(generator);
    long rest = data << degree;
    while (degree(rest) >= degree) {
      rest ^= generator << (degree(rest) - degree);
    }
    return rest;
  }

  private static int degree(long polynomial) {
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(polynomial);
  }
}
