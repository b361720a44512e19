package org.pmrstack.phy.clean;

/**
 * How steady the power of a block of IQ is. An FM signal's is constant, so taking out a foreign
 * carrier steadies it, and taking out one of the signal's own spectral lines makes it ripple.
 */
final class Envelope {
  double power;

  /** The variance of the power. For Gaussian noise it is the square of the power. */
  double ripple;

  void measure(float[] re, float[] im, int from) {
    double sum = 0;
    double squares = 0;
    for (int n = from; n < from + CarrierCanceller.BLOCK; n++) {
      double each = (double) re[n] * re[n] + (double) im[n] * im[n];
      sum += each;
      squares += each * each;
    }
    power = sum / CarrierCanceller.BLOCK;
    ripple = squares / CarrierCanceller.BLOCK - power * power;
  }
}
