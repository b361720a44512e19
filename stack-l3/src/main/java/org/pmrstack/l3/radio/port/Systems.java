package org.pmrstack.l3.radio.port;

import org.pmrstack.l3.radio.control.Procedures;
import org.pmrstack.l3.radio.control.Station;

/** The one place that knows every system's procedures. */
final class Systems {
  private Systems() {}

  static Procedures procedures(Station station) {
    throw new UnsupportedOperationException(
        station.settings().protocol().id() + " has no call control");
  }
}
