package org.pmrstack.chip.sicomm;

import java.util.Locale;
import org.pmrstack.l2.Coded;

/** The codes of NEW_EVENT. Each one's ordinal is its number. */
public enum NewEvent implements Coded {
  NONE(0),
  /** A dPMR header or a DMR data burst that could not be decoded. */
  FEC_ERROR(1),
  END_FRAME(2),
  NEW_CCH(3),
  /** A dPMR header, or a DMR data sync word. */
  HEADER_OR_DATA_SYNC(4),
  /** A dPMR superframe, or a DMR voice sync word. */
  SUPERFRAME_OR_VOICE_SYNC(5),
  FS3(6),
  FS4(7),
  SYNC_LOST(8),
  FS1_ALERT(9),
  FS2_ALERT(10),
  RESERVED(11),
  CARRIER_FOUND(12),
  CARRIER_LOST(13),
  UNSUPPORTED_CALL(14),
  WRONG_VOCODER(15),
  ANALOG_SIGNAL(16),
  SYNC_LOST_ON_SLOT_2(17);

  private final int code;

  NewEvent(int code) {
    this.code = code;
  }

  @Override
  public int code() {
    return code;
  }

  /** A code in words. */
  static String describe(int code) {
    return code >= 0 && code < values().length
        ? Coded.of(NewEvent.class, code).name().toLowerCase(Locale.ROOT).replace('_', ' ')
        : "reserved code " + code;
  }

  /** Whether a field is a NEW_EVENT with this code. */
  public boolean isIn(Field field) {
    return field.holds(FieldId.NEW_EVENT) && field.number("event") == code();
  }
}
