package org.pmrstack.l2.fec;

/**
 * A step of a {@link CodingChain} that takes its length from its place in the chain: a {@link
 * Check}, {@link ConvolutionalCode}, {@link Puncturer}, {@link Interleaver}, {@link Scrambler} or
 * {@link Repetition}. Any {@link Code}, yours too, can also be a step. Stages are immutable.
 */
public abstract class Stage {
  Stage() {}

  /** This stage for blocks of one length. */
  abstract SizedStage bind(int inputBits);
}
