package org.pmrstack.chip;

/** What a chip can be set to do. In any mode but the first it hears no calls. */
public enum ChipMode {
  NORMAL,
  /** It rests, and keeps its settings. */
  LOW_POWER,
  /** It sends a carrier with a sine of 1000 Hz. */
  SEND_SINE,
  /** It sends the symbols +3 +3 -3 -3. */
  SEND_DEVIATION,
  /** It sends the 511 bits of ITU-T O.153. */
  SEND_PN9,
  /** It sends those with every hundredth inverted. */
  SEND_PN9_1_PERCENT,
  /** It counts the bits that it hears against PN9. */
  COUNT_ERRORS,
  /** Its microphone goes to its speaker, and its demodulator's input to its modulator's output. */
  CODEC_LOOP,
  /** Its microphone goes through the vocoder to its speaker. */
  VOCODER_LOOP;

  /** Whether the chip is set to transmit, so that a board may be on air. */
  public boolean transmits() {
    return this != NORMAL && this != LOW_POWER && this != COUNT_ERRORS;
  }

  /** What a radio throws when it is asked for this and lacks it. */
  public UnsupportedOperationException missing() {
    return new UnsupportedOperationException("this chip's driver has no mode " + this);
  }
}
