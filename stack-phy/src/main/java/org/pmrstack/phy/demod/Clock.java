package org.pmrstack.phy.demod;

import org.pmrstack.phy.Timestamp;
import org.pmrstack.phy.demod.SymbolLock.Availability;

/** How far into the baseband the demodulator may look. It moves in fixed steps. */
final class Clock {
  /** 2.5 ms: the most that the stepping delays an event. */
  private static final int STEP_TICKS = 60;

  /** Silence after the input, for the filters and the search to run out into. */
  private static final int RUN_OUT_TICKS = 720;

  private final Baseband baseband;
  private long now;
  private long endOfInput = Long.MAX_VALUE;

  Clock(Baseband baseband) {
    this.baseband = baseband;
  }

  long now() {
    return now;
  }

  boolean step() {
    if (now + STEP_TICKS > baseband.end()) {
      return false;
    }
    now += STEP_TICKS;
    return true;
  }

  void finish() {
    endOfInput = baseband.finish(RUN_OUT_TICKS);
  }

  /**
   * Whether the ticks of a span can be read.
   *
   * @param reach the ticks after it that reading needs
   * @param slack the ticks by which it may stick out of the input
   */
  Availability availability(double from, double to, int reach, int slack) {
    if (from < Math.max(-slack, now - Baseband.MEMORY) || to - slack > endOfInput) {
      return Availability.NEVER;
    }
    return to + reach <= now ? Availability.READY : Availability.LATER;
  }

  Timestamp timeOf(double tick) {
    return baseband.timeOf(tick);
  }
}
