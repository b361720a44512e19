package org.pmrstack.io;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalInt;
import org.pmrstack.phy.Bits;

/** A source of bare DMR bursts. */
public non-sealed interface BurstReader extends Input {
  /**
   * One burst.
   *
   * @param bits the 264 bits on air, without a CACH
   * @param slot its timeslot, 1 or 2, if the input names it
   */
  record Burst(Bits bits, OptionalInt slot) {}

  /** The next burst; empty at the end. */
  Optional<Burst> read() throws IOException;
}
