package org.pmrstack.sim;

/**
 * Counts of what went wrong.
 *
 * @param frameErrors frames that were wrong, or that the decoder gave up
 * @param undetected wrong frames that the decoder called good
 * @param likelier wrong frames whose codeword was likelier than the one sent
 * @param bitErrorSquares the sum over frames of the square of their wrong information bits
 */
public record Tally(
    long frames,
    long frameErrors,
    long undetected,
    long likelier,
    long bitErrors,
    long bitErrorSquares) {

  static final Tally NONE = new Tally(0, 0, 0, 0, 0, 0);

  Tally plus(Tally other) {
    return new Tally(
        frames + other.frames,
        frameErrors + other.frameErrors,
        undetected + other.undetected,
        likelier + other.likelier,
        bitErrors + other.bitErrors,
        bitErrorSquares + other.bitErrorSquares);
  }
}
