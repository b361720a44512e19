package org.pmrstack.chip.oracle.meter;

import java.util.OptionalDouble;

/** What is known of the equipment that made a recording. The oracle's builder explains each. */
public record Instruments(
    OptionalDouble carrierHz,
    double tuningToleranceHz,
    double clockTolerancePpm,
    OptionalDouble audioFullScaleHz,
    boolean inverted) {

  int sign() {
    return inverted ? -1 : 1;
  }
}
