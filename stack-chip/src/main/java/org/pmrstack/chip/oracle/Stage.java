package org.pmrstack.chip.oracle;

import java.util.Locale;

/** Where, between the host's command and the antenna, a difference arises. */
public enum Stage {
  /** A burst is missing, sent twice, or was never ordered. */
  SEQUENCE,
  /** A field has another value, and is coded correctly. */
  FIELD,
  /** A CRC, checksum or Reed-Solomon parity does not belong to the fields. */
  CRC,
  /** The check is right but for the mask that is added to it. */
  CRC_MASK,
  /** The error-correcting code. */
  FEC,
  INTERLEAVER,
  SCRAMBLER,
  /** Somewhere from the FEC to the scrambler: the bits tell no more. */
  CHANNEL_CODING,
  /** A sync word or preamble. */
  SYNC,
  /** Dibits go to the wrong levels. */
  SYMBOL_MAPPING,
  /** The signal is upside down. */
  POLARITY,
  DEVIATION,
  SYMBOL_RATE,
  CARRIER_OFFSET,
  SLOT_TIMING,
  /** A receiving chip's report is wrong, missing, or has no cause in the signal. */
  REPORT,
  /** A recording does not hold the test signal that it should. */
  TEST_PATTERN,
  /** The symbols lie too far from the four levels. */
  SYMBOL_ERROR,
  /** A burst's power leaves its mask. */
  BURST_POWER,
  /** Too much power falls outside the channel. */
  SPECTRUM;

  /** The name in text and JSON. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
