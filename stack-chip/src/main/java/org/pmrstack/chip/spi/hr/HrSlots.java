package org.pmrstack.chip.spi.hr;

import org.pmrstack.l3.radio.RadioSettings;

/**
 * Tells which TIME_SLOT_INTER comes before the radio's own slot on a repeater. The chip's ticks
 * follow the signal that it hears (section 3.2), and each burst that it reports names its slot.
 */
final class HrSlots {
  /** The ticks stop when the signal has gone. */
  private static final double LOST_SECONDS = 0.1;

  private final RadioSettings radio;
  private boolean following;
  private boolean ownIsNext;
  private double lastTickSeconds;

  HrSlots(RadioSettings radio) {
    this.radio = radio;
  }

  boolean viaRepeater() {
    return radio.mode() == RadioSettings.Mode.REPEATER;
  }

  int ownSlot() {
    return radio.slot();
  }

  /** Whether the ticks are a repeater's, and known apart. */
  boolean isFollowing() {
    return following;
  }

  /** Whether an order given now is for the radio's own slot. */
  boolean ownIsNext() {
    return ownIsNext;
  }

  void count(int ticks, double seconds) {
    ownIsNext ^= ticks % 2 == 1;
    lastTickSeconds = ticks > 0 ? seconds : lastTickSeconds;
    following &= seconds - lastTickSeconds < LOST_SECONDS;
  }

  /**
   * Takes register 52 of a report, and says whether its burst is for this radio. That burst's slot
   * has just ended, so it is the next again after the one that is running.
   */
  boolean hear(int codeAndSlot) {
    following = viaRepeater();
    ownIsNext = ((codeAndSlot & Hr.SLOT_2) != 0) == (radio.slot() == 2);
    return !following || ownIsNext;
  }

  void forget() {
    following = false;
  }
}
