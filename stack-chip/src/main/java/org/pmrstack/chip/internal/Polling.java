package org.pmrstack.chip.internal;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.l3.radio.Radio;

/** Runs a chip's radio on a thread of its own. */
public final class Polling {
  /** The time between two polls. */
  public static final Duration PERIOD = Duration.ofMillis(2);

  private Polling() {}

  /** Polls until the radio is closed. A listener that throws must not leave the transmitter on. */
  public static void start(Radio radio, Runnable poll, BooleanSupplier closed, LinkClock clock) {
    Runnable loop =
        () -> {
          try (radio) {
            while (!closed.getAsBoolean()) {
              poll.run();
              clock.sleep(PERIOD);
            }
          }
        };
    Thread thread = new Thread(loop, "chip-radio");
    thread.setDaemon(true);
    thread.start();
  }
}
