package org.pmrstack.chip.link;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;

/** The time by which a driver waits. Beside an emulator it can be the signal's time. */
public interface LinkClock {
  /** The computer's own clock. */
  LinkClock SYSTEM =
      new LinkClock() {
        @Override
        public long nanos() {
          return System.nanoTime();
        }

        @Override
        public void sleep(Duration time) {
          Uninterruptibles.sleepUninterruptibly(time);
        }
      };

  /** Nanoseconds since some fixed moment. */
  long nanos();

  void sleep(Duration time);
}
