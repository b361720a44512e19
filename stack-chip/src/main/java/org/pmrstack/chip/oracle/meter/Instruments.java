package org.pmrstack.chip.oracle.meter;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.pmrstack.chip.oracle.SignalPlot;

/** What is known of the equipment that made a recording. The oracle's builder explains each. */
public record Instruments(
    OptionalDouble carrierHz,
    double tuningToleranceHz,
    double clockTolerancePpm,
    OptionalDouble audioFullScaleHz,
    Optional<Boolean> statedInverted,
    double dynamicRangeDb,
    Consumer<SignalPlot> plots) {

  public boolean inverted() {
    return statedInverted.orElse(false);
  }

  int sign() {
    return inverted() ? -1 : 1;
  }

  /** The share of a carrier's power that the recorder itself may put beside it. */
  double ownNoise() {
    return Decibels.toPower(-dynamicRangeDb);
  }
}
