package org.pmrstack.phy.demod;

import org.pmrstack.phy.SampleSink;

/** Undoes what a tuner or a receiver did to the baseband, in step with the clock. */
sealed interface Conditioner permits IqConditioner, AudioConditioner {
  /** Nothing was revised. */
  long NONE = Long.MAX_VALUE;

  /**
   * Takes in the clock's last step.
   *
   * @return the first earlier tick that has changed and is worth another search, or {@link #NONE}
   */
  long step();

  /** Gives so many ticks of the last step as an analogue receiver should hear them. */
  void copyStep(int ticks, SampleSink sink);

  /** Searches the conditioned baseband, for at most {@link View#SEARCH_TICKS}. */
  void search(long fromTick, long toTick);

  /** Whether the sign of what is read is the input's. An audio filter's phase hides it. */
  boolean keepsPolarity();

  /** Learns from a frame. */
  void confirmed(Confirmation confirmation);
}
