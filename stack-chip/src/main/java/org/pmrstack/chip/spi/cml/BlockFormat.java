package org.pmrstack.chip.spi.cml;

import java.util.List;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l3.event.Protocol;

/**
 * One system's frames, and the blocks that stand for them. A host splits what it sends and joins
 * what it hears, and a chip does the reverse. An instance follows one direction.
 */
interface BlockFormat {
  /** Where joined frames go in time. */
  @FunctionalInterface
  interface Grid {
    /** Moves to the place of the next frame, and returns how many were lost before it. */
    int nextFrame();
  }

  /**
   * The blocks of a frame; none if the chip cannot carry it. A verbatim one is decoded, as the chip
   * does with what it hears.
   */
  List<Block> split(AirFrame frame);

  /**
   * Takes the next block, of any content, and returns the frames that it completes.
   *
   * @param grid is moved on once if any frame is returned
   */
  List<AirFrame> join(Block block, Grid grid);

  /** Whether the frame that was last split or joined ends its transmission. */
  boolean hasEnded();

  /** Whether the transmission that was last split goes on until the host idles the transmitter. */
  default boolean endsByIdling() {
    return false;
  }

  /** Whether frames are being joined later than they came, so that time must wait for them. */
  default boolean isGathering() {
    return false;
  }

  /** Drops a frame that has lost a block. */
  void dropFrame();

  /** The time that 384 bits take. */
  static double frameSeconds(Protocol protocol) {
    return 192.0 / protocol.waveform().orElseThrow().symbolRateHz();
  }
}
