package org.pmrstack.chip.log;

import java.util.Locale;

/** The two ends of a link. */
public enum Side {
  HOST,
  CHIP;

  /** The name in text and JSON. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public Side other() {
    return this == HOST ? CHIP : HOST;
  }
}
