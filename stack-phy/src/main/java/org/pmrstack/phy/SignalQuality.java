package org.pmrstack.phy;

import java.util.OptionalDouble;

/**
 * What the demodulator measured. Each value is absent where the input cannot tell it.
 *
 * @param inverted whether positive deviation arrived as negative
 * @param carrierOffsetHz the carrier's distance from the centre; from audio it rests on the nominal
 *     deviation and on a DC-coupled recording
 * @param unitDeviationHz the deviation of the symbol +1; known from IQ only
 * @param symbolErrorRms the discriminator's rms distance from the nearest of the levels ±1 and ±3
 */
public record SignalQuality(
    boolean inverted,
    OptionalDouble carrierOffsetHz,
    OptionalDouble unitDeviationHz,
    OptionalDouble symbolErrorRms) {

  /** For input that was already symbols. */
  public static SignalQuality unmeasured(boolean inverted) {
    OptionalDouble none = OptionalDouble.empty();
    return new SignalQuality(inverted, none, none, none);
  }
}
