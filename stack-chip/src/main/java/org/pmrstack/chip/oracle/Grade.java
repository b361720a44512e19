package org.pmrstack.chip.oracle;

import java.util.Locale;

/** What a recording shows of one requirement. */
public enum Grade {
  PASS,
  FAIL,
  /** There is no limit, or the recording cannot show on which side of it the transmitter is. */
  NOT_JUDGED;

  /** The name in text and JSON. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
