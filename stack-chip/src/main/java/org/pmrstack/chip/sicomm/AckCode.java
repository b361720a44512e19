package org.pmrstack.chip.sicomm;

import java.util.Locale;
import org.pmrstack.l2.Coded;

/** The codes of ACK_MESSAGE. Each one's ordinal is its number. */
public enum AckCode implements Coded {
  NO_ERROR(0),
  /** The firmware has started, and holds its default settings. */
  READY(1),
  FIELD_TOO_LONG(2),
  PARITY_ERROR(3),
  UNKNOWN_COMMAND(4),
  LENGTH_MISMATCH(5),
  PROCESSING_ERROR(6),
  I2C_ERROR(7),
  SLOW_DATA_TIMEOUT(8),
  TRAFFIC_TIMEOUT(9),
  /** Everything that was queued has gone on air. */
  ALL_SENT(10),
  BAD_ADDRESS(11),
  NOT_ACTIVATED(12),
  UNSUPPORTED(13),
  /** The SCT3288's boot ROM waits for a start command. */
  NOT_LOADED(14),
  ODD_BYTE(15),
  FLASH_BUSY(16);

  private final int code;

  AckCode(int code) {
    this.code = code;
  }

  @Override
  public int code() {
    return code;
  }

  /** A code in words. */
  public static String describe(int code) {
    return code >= 0 && code < values().length
        ? Coded.of(AckCode.class, code).name().toLowerCase(Locale.ROOT).replace('_', ' ')
        : "reserved code " + code;
  }

  /** Whether a field is an ACK_MESSAGE with this code. */
  public boolean isIn(Field field) {
    return field.holds(FieldId.ACK_MESSAGE) && field.number("code") == code();
  }
}
