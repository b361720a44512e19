package org.pmrstack.l3.radio.port;

import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.analog.AnalogProcedures;
import org.pmrstack.l3.radio.control.Procedures;
import org.pmrstack.l3.radio.control.Station;
import org.pmrstack.l3.radio.dmr.DmrProcedures;
import org.pmrstack.l3.radio.dmr.DmrRepeater;
import org.pmrstack.l3.radio.dpmr.DpmrProcedures;
import org.pmrstack.l3.radio.dpmr.DpmrRepeater;
import org.pmrstack.l3.radio.nxdn.AribProcedures;
import org.pmrstack.l3.radio.nxdn.NxdnProcedures;
import org.pmrstack.l3.radio.nxdn.NxdnRepeater;

/** The one place that knows every system's procedures. */
public final class Systems {
  private Systems() {}

  /** A repeater that hears the inbound frequency, and sends on the outbound one to this link. */
  public static Terminal repeater(Protocol protocol, int code, double hangSeconds, Link link) {
    return switch (protocol) {
      case DMR -> new DmrRepeater(code, hangSeconds, link);
      case DPMR -> new DpmrRepeater(code, hangSeconds, link);
      case NXDN48, NXDN96, T102 -> new NxdnRepeater(protocol, code, link);
      case DCR, ANALOG -> throw Capability.REPEATER.missing();
    };
  }

  static Procedures procedures(Station station) {
    return switch (station.settings().protocol()) {
      case DMR -> new DmrProcedures(station);
      case DPMR -> new DpmrProcedures(station);
      case NXDN48, NXDN96 -> new NxdnProcedures(station);
      case DCR, T102 -> new AribProcedures(station);
      case ANALOG -> new AnalogProcedures();
    };
  }
}
