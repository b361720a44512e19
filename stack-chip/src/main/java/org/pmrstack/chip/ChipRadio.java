package org.pmrstack.chip;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import org.pmrstack.l3.radio.Radio;

/** What a radio on a chip or a board may have beyond calls. */
public interface ChipRadio extends Radio {
  /**
   * What a bit error test has counted.
   *
   * @param seconds for how long, in whole seconds
   * @param rate the share of the bits that were wrong
   */
  record BitErrors(int seconds, long errors, double rate) {}

  /** The signal strength that the chip last gave, in its own unit. Empty if it has given none. */
  OptionalInt rssi();

  /**
   * Changes what the chip does. Any transmission brings it back to normal first, as do a fault and,
   * for a test signal, the radio's time-out. The future fails with an {@link java.io.IOException}
   * if the chip refuses.
   *
   * @throws UnsupportedOperationException if the chip has no such mode
   * @throws IllegalStateException if the radio is closed, or has something to send
   */
  default CompletableFuture<Void> setMode(ChipMode mode) {
    throw mode.missing();
  }

  /** The count since {@link ChipMode#COUNT_ERRORS} was set. Empty until the pattern is found. */
  default CompletableFuture<Optional<BitErrors>> bitErrors() {
    throw ChipMode.COUNT_ERRORS.missing();
  }
}
