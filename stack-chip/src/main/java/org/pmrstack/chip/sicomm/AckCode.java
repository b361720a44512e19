package org.pmrstack.chip.sicomm;

import java.util.Locale;

/** The codes of ACK_MESSAGE. Each one's ordinal is its number. */
public enum AckCode {
  NO_ERROR,
  /** The firmware has started, and holds its default settings. */
  READY,
  FIELD_TOO_LONG,
  PARITY_ERROR,
  UNKNOWN_COMMAND,
  LENGTH_MISMATCH,
  PROCESSING_ERROR,
  I2C_ERROR,
  SLOW_DATA_TIMEOUT,
  TRAFFIC_TIMEOUT,
  /** Everything that was queued has gone on air. */
  ALL_SENT,
  BAD_ADDRESS,
  NOT_ACTIVATED,
  UNSUPPORTED,
  /** The SCT3288's boot ROM waits for a start command. */
  NOT_LOADED,
  ODD_BYTE,
  FLASH_BUSY;

  /** A code in words. */
  public static String describe(int code) {
    return code >= 0 && code < values().length
        ? values()[code].name().toLowerCase(Locale.ROOT).replace('_', ' ')
        : "reserved code " + code;
  }

  /** Whether a field is an ACK_MESSAGE with this code. */
  public boolean isIn(Field field) {
    return field.holds(FieldId.ACK_MESSAGE) && field.number("code") == ordinal();
  }
}
