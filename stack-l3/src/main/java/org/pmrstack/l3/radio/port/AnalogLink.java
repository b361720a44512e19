package org.pmrstack.l3.radio.port;

/**
 * Where call control's analogue calls go: to an FM modulator, or to a chip. What comes back goes to
 * the {@link Layer3}, as an analogue receiver reports it.
 */
public interface AnalogLink {
  /** The speech of one call. */
  @FunctionalInterface
  interface Microphone {
    /** Fills the block with the next samples, or with silence. False once the call is over. */
    boolean read(float[] block);
  }

  /** Whether speech passes through here. A chip has a microphone and a speaker of its own. */
  boolean carriesAudio();

  /** Sends a carrier with the radio's sub-audio signal until the speech is over, then the tail. */
  void keyUp(Microphone speech);

  /** Whether any of the call has yet to leave the antenna. */
  boolean isOnAir();

  /** Drops the carrier at once, if there is one. */
  void cut();
}
