package org.pmrstack.l3;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.pmrstack.l3.air.AirInterface;
import org.pmrstack.l3.air.Sender;
import org.pmrstack.l3.dmr.DmrAir;
import org.pmrstack.l3.dmr.DmrSender;
import org.pmrstack.l3.dpmr.DpmrAir;
import org.pmrstack.l3.dpmr.DpmrSender;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.nxdn.NxdnAir;

/** The one place that knows every system. */
final class AirInterfaces {
  private AirInterfaces() {}

  /** What a receiver needs in order to hear these protocols. */
  static List<AirInterface<?>> listeningFor(Set<Protocol> protocols, int whiteningSeed) {
    List<AirInterface<?>> systems = new ArrayList<>();
    if (protocols.contains(Protocol.DMR)) {
      systems.add(new DmrAir());
    }
    if (protocols.contains(Protocol.DPMR)) {
      systems.add(new DpmrAir());
    }
    systems.addAll(NxdnAir.listeningFor(protocols, whiteningSeed));
    return systems;
  }

  /**
   * What a transmitter needs in order to send this protocol.
   *
   * @param code the colour code, RAN or user code
   * @param repeater whether to send as a base station
   */
  static Sender sender(Protocol protocol, int code, boolean repeater) {
    if (protocol == Protocol.DMR) {
      return new DmrSender(code, repeater);
    }
    if (protocol == Protocol.DPMR) {
      return new DpmrSender(code, repeater);
    }
    return NxdnAir.sender(protocol, code, repeater)
        .orElseThrow(() -> new IllegalArgumentException(protocol.id() + " is not sent as symbols"));
  }
}
