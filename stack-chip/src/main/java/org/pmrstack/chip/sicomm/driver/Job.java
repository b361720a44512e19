package org.pmrstack.chip.sicomm.driver;

import java.io.IOException;
import org.pmrstack.chip.sicomm.Field;

/** One step of talking to a chip. A session runs its jobs in order, and none of them waits. */
@FunctionalInterface
interface Job {
  /** The chip does not answer as it must, and has to be set up afresh. */
  final class Failure extends Exception {
    Failure(String cause) {
      super(cause);
    }
  }

  /** Does what is due, and says whether the job is finished. */
  boolean run(PacketPort port, double seconds) throws IOException, Failure;

  /** Is shown each field that comes while the job is the first in line. */
  default void hear(Field field) {}

  /** Is told that it will never finish. */
  default void abort(String cause) {}

  /** A job that only marks its place in the line. */
  static Job of(Runnable action) {
    return (port, seconds) -> {
      action.run();
      return true;
    };
  }
}
