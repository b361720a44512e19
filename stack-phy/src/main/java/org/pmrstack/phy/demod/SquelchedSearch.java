package org.pmrstack.phy.demod;

/** Runs the sync search over what the squelch lets through. */
final class SquelchedSearch {
  /** The squelch judges the last 30 ms. */
  private static final int WINDOW_TICKS = 3 * View.SEARCH_TICKS;

  /**
   * It leaves out the ends of a gap between frames, where their power ramps. A DMR slot can still
   * be judged.
   */
  private static final int RAMP_TICKS = 58;

  /** A signal may have begun this long before the squelch opens. */
  private static final int LOOK_BACK_TICKS = WINDOW_TICKS + RAMP_TICKS;

  private final Squelch squelch;
  private final Conditioner conditioner;

  /** The ticks that were asked for with no break, and the first of the last that were left out. */
  private long runFrom;

  private long runTo;
  private long skippedFrom;

  SquelchedSearch(Squelch squelch, Conditioner conditioner) {
    this.squelch = squelch;
    this.conditioner = conditioner;
  }

  void search(long fromTick, long toTick) {
    if (fromTick != runTo) {
      runFrom = fromTick;
      skippedFrom = fromTick;
    }
    for (long from = fromTick; from < toTick; from = runTo) {
      runTo = Math.min(toTick, from + View.SEARCH_TICKS);
      long judgedTo = runTo - RAMP_TICKS;
      long judgedFrom = Math.max(runFrom + RAMP_TICKS, judgedTo - WINDOW_TICKS);
      // No frame fits in a run that is still too short to be judged.
      if (judgedTo - judgedFrom >= Squelch.MIN_TICKS
          && !squelch.isEmptyForSearch(judgedFrom, judgedTo)) {
        for (long at = Math.max(skippedFrom, from - LOOK_BACK_TICKS);
            at < runTo;
            at += View.SEARCH_TICKS) {
          conditioner.search(at, Math.min(runTo, at + View.SEARCH_TICKS));
        }
        skippedFrom = runTo;
      }
    }
  }
}
