package org.pmrstack.phy;

/**
 * A place in the input.
 *
 * @param sampleIndex samples since the start; symbols, if the input is symbols
 * @param seconds the same as a time
 */
public record Timestamp(long sampleIndex, double seconds) {
  /** The place of a sample in a stream of the given rate. */
  public static Timestamp ofSample(long sampleIndex, double sampleRateHz) {
    return new Timestamp(sampleIndex, sampleIndex / sampleRateHz);
  }
}
