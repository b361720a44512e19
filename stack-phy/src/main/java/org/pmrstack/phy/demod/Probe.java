package org.pmrstack.phy.demod;

import java.util.Optional;
import org.pmrstack.phy.SignalLevel;
import org.pmrstack.phy.SoftBits;

/**
 * A closer look at the span of a confirmed frame. Each is worked out only when asked for, and must
 * be asked for before the source moves on.
 */
public interface Probe {
  /** The reading's bits, scaled so that each is wrong as often as it says. */
  SoftBits likelihoods();

  /** Known from IQ only. */
  default Optional<SignalLevel> level() {
    return Optional.empty();
  }

  /**
   * The matched filter's output, upright and with the levels at ±1 and ±3, so many times a symbol
   * from the centre of the first. Empty if the input is not samples.
   */
  default float[] levels(int perSymbol) {
    return new float[0];
  }
}
