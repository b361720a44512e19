package org.pmrstack.chip.oracle.expect;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.Bits;

/** What the host has told a chip to send. When it is sent is left to the chip. */
public sealed interface Order {
  /**
   * One frame.
   *
   * @param forms the ways in which it may be sent; the first is the usual one
   * @param leadIn the extra preamble before it
   */
  record Single(List<Template> forms, Bits leadIn) implements Order {
    Single(Template only) {
      this(List.of(only), Bits.EMPTY);
    }
  }

  /**
   * Superframes.
   *
   * @param period the frames in each
   * @param least the frames that were ordered
   * @param due how much of the feed's traffic must have gone by their end
   * @param usual how much of it had been given by then
   */
  record Run(Maker maker, Feed feed, Length length, int period, int least, int due, int usual)
      implements Order {}

  /** How long superframes go on. */
  enum Length {
    /** As many as were ordered. */
    FIXED,
    /** Until the next order. */
    ELASTIC,
    /** Until the transmitter is turned off, or the log ends. */
    CUT
  }

  /** What the host hands over during a call. Several runs share it if the link control changes. */
  final class Feed {
    /** Speech and data, a field for each frame. */
    final List<Command> traffic = new ArrayList<>();

    final List<Command> slowData = new ArrayList<>();
  }

  /** Makes the frames of a run. */
  interface Maker {
    /**
     * One frame.
     *
     * @param traffic null if the chip has none from the host
     * @param waiting whether more is to come from the host, so that the chip can only mark time
     */
    Template make(
        int index, @Nullable Command traffic, @Nullable Command slowData, boolean waiting);
  }
}
