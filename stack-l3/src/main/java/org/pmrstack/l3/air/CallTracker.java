package org.pmrstack.l3.air;

/**
 * Turns one system's confirmed frames into events.
 *
 * @param <F> a decoded frame
 */
public interface CallTracker<F> {
  /** Takes the next frame. Those of one transmitter come in time order; lost ones leave gaps. */
  void accept(F frame, Reception reception);

  /**
   * Lets time pass, so that a call whose signal has gone can end. Frames that the receiver goes
   * back for can still come after this, and be up to a second older.
   */
  void advanceTo(double seconds);

  /** Ends whatever is open, because the input has ended. */
  void finish();
}
