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
    run(radio::close, poll, closed, clock);
  }

  /** The same for anything else, which is closed in this way. */
  public static void run(Runnable close, Runnable poll, BooleanSupplier closed, LinkClock clock) {
    Runnable loop =
        () -> {
          try {
            while (!closed.getAsBoolean()) {
              poll.run();
              clock.sleep(PERIOD);
            }
          } finally {
            close.run();
          }
        };
    Thread thread = new Thread(loop, "chip-radio");
    thread.setDaemon(true);
    thread.start();
  }
}
