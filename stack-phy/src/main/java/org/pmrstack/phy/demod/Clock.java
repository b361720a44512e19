package org.pmrstack.phy.demod;

import org.pmrstack.phy.Timestamp;
import org.pmrstack.phy.demod.SymbolLock.Availability;

/** How far into the baseband the demodulator may look. It moves in fixed steps. */
final class Clock {
  /** 2.5 ms: the most that the stepping delays an event. */
  static final int STEP_TICKS = 60;

  /** Silence after the input, for the filters and the search to run out into. */
  static final int RUN_OUT_TICKS = 720;

  private final double inputRateHz;
  private long now;
  private int lagTicks;
  private long endOfInput = Long.MAX_VALUE;

  Clock(double inputRateHz) {
    this.inputRateHz = inputRateHz;
  }

  /** The tick up to which the input has been taken in. */
  long now() {
    return now;
  }

  /** The tick up to which it can be read, which is earlier while an equaliser looks ahead. */
  long horizon() {
    return now - lagTicks;
  }

  void setLagTicks(int ticks) {
    lagTicks = ticks;
  }

  /** Moves on by a step, unless that would pass this tick or the run-out. */
  boolean step(long buffered) {
    if (now + STEP_TICKS > buffered || horizon() + STEP_TICKS - RUN_OUT_TICKS > endOfInput) {
      return false;
    }
    now += STEP_TICKS;
    return true;
  }

  void endInputAt(long tick) {
    endOfInput = tick;
  }

  /** The ticks of the last step that are input, and not run-out. */
  int inputTicksInStep() {
    return (int) Math.max(0, Math.min(now, endOfInput) - (now - STEP_TICKS));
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
    return to + reach <= horizon() ? Availability.READY : Availability.LATER;
  }

  Timestamp timeOf(double tick) {
    long sample = Math.round(tick * inputRateHz / Baseband.RATE_HZ);
    return Timestamp.ofSample(Math.max(0, sample), inputRateHz);
  }
}
