package org.pmrstack.phy;

import java.util.OptionalDouble;

/**
 * A fault that a receiver found in its input, and undid as far as it could. A receiver reports each
 * kind once. Later releases may add kinds.
 */
public interface Impairment {
  /** A steady carrier at 0 Hz, as a zero-IF tuner makes. It is cancelled. */
  record DcSpike() implements Impairment {}

  /** An unmodulated carrier in the channel, so far from the input's centre. It is cancelled. */
  record SteadyCarrier(double offsetHz) implements Impairment {}

  /** Impulse noise, as from ignition or a switching supply. It is blanked. */
  record Clicks() implements Impairment {}

  /** The IQ reaches full scale, 1.0, and is cut off there. This cannot be undone. */
  record Clipping() implements Impairment {}

  /**
   * The audio has been through a receiver's filters. They are undone.
   *
   * @param highPassHz about where the bass is 3 dB down, if it is cut
   * @param deEmphasisSeconds about the time constant of de-emphasis, if there is any
   */
  record AudioFilter(OptionalDouble highPassHz, OptionalDouble deEmphasisSeconds)
      implements Impairment {}

  /** Positive deviation arrives as negative. The signal is read the other way up. */
  record Inversion() implements Impairment {}

  /** A signal in IQ has so many times its nominal deviation. It is read as it is. */
  record Deviation(double timesNominal) implements Impairment {}
}
