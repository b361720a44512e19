package org.pmrstack.chip.sicomm;

import java.util.Locale;

/** The codes of NEW_EVENT. Each one's ordinal is its number. */
public enum NewEvent {
  NONE,
  /** A dPMR header or a DMR data burst that could not be decoded. */
  FEC_ERROR,
  END_FRAME,
  NEW_CCH,
  /** A dPMR header, or a DMR data sync word. */
  HEADER_OR_DATA_SYNC,
  /** A dPMR superframe, or a DMR voice sync word. */
  SUPERFRAME_OR_VOICE_SYNC,
  FS3,
  FS4,
  SYNC_LOST,
  FS1_ALERT,
  FS2_ALERT,
  RESERVED,
  CARRIER_FOUND,
  CARRIER_LOST,
  UNSUPPORTED_CALL,
  WRONG_VOCODER,
  ANALOG_SIGNAL,
  SYNC_LOST_ON_SLOT_2;

  /** A code in words. */
  static String describe(int code) {
    return code >= 0 && code < values().length
        ? values()[code].name().toLowerCase(Locale.ROOT).replace('_', ' ')
        : "reserved code " + code;
  }

  /** Whether a field is a NEW_EVENT with this code. */
  public boolean isIn(Field field) {
    return field.holds(FieldId.NEW_EVENT) && field.number("event") == ordinal();
  }
}
