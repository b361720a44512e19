package org.pmrstack.chip.spi.cml;

import java.util.List;
import java.util.Optional;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;

/**
 * One system's frames, as on air, and the blocks that stand for them. A host splits what it sends
 * and joins what it hears, and a chip does the reverse. An instance follows one direction.
 */
interface BlockFormat {
  /** Where joined frames go in time. */
  @FunctionalInterface
  interface Grid {
    /** Moves to the place of the next frame, and returns how many were lost before it. */
    int nextFrame();
  }

  /** The blocks of a frame, with or without its preamble; none if the chip cannot carry it. */
  List<Block> split(Bits frame);

  /**
   * Takes the next block, of any content, and returns the frame that it completes.
   *
   * @param grid is moved on once for each frame that is returned
   */
  Optional<Bits> join(Block block, Grid grid);

  /** Whether the frame that was last split or joined ends its transmission. */
  boolean hasEnded();

  /** Drops a frame that has lost a block. */
  void dropFrame();

  /** The time that 384 bits take. */
  static double frameSeconds(Protocol protocol) {
    return 192.0 / protocol.waveform().orElseThrow().symbolRateHz();
  }
}
