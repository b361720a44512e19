package org.pmrstack.l3.systems;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l3.air.AirInterface;
import org.pmrstack.l3.air.TypedInput;
import org.pmrstack.l3.dmr.DmrAir;
import org.pmrstack.l3.dmr.DmrInput;
import org.pmrstack.l3.dmr.tx.DmrComposer;
import org.pmrstack.l3.dpmr.DpmrAir;
import org.pmrstack.l3.dpmr.DpmrInput;
import org.pmrstack.l3.dpmr.tx.DpmrComposer;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.nxdn.NxdnAir;
import org.pmrstack.l3.nxdn.NxdnInput;
import org.pmrstack.l3.nxdn.tx.DcrComposer;
import org.pmrstack.l3.nxdn.tx.NxdnComposer;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.RepeaterSettings;
import org.pmrstack.l3.radio.control.MobileStation;
import org.pmrstack.l3.radio.control.Procedures;
import org.pmrstack.l3.radio.control.RepeaterProcedures;
import org.pmrstack.l3.radio.dmr.DmrProcedures;
import org.pmrstack.l3.radio.dmr.DmrRepeater;
import org.pmrstack.l3.radio.dpmr.DpmrProcedures;
import org.pmrstack.l3.radio.dpmr.DpmrRepeater;
import org.pmrstack.l3.radio.nxdn.AribProcedures;
import org.pmrstack.l3.radio.nxdn.NxdnProcedures;
import org.pmrstack.l3.radio.nxdn.NxdnRepeater;
import org.pmrstack.l3.radio.port.Link;
import org.pmrstack.l3.tx.Composer;

/** The one place that knows every system. */
public final class Systems {
  private Systems() {}

  /** What a receiver needs in order to hear these protocols. */
  public static List<AirInterface<?>> listeningFor(Set<Protocol> protocols, int whiteningSeed) {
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

  /** What turns the typed frames of a chip or a network into events. */
  public static TypedInput<?> typedInput(Protocol protocol, Consumer<Event> events) {
    return switch (protocol) {
      case DMR -> new DmrInput(events);
      case DPMR -> new DpmrInput(events);
      case NXDN48, NXDN96, DCR, T102 -> new NxdnInput(protocol, events);
      case ANALOG -> throw new IllegalArgumentException("analog has no frames");
    };
  }

  /**
   * What lays out this protocol's transmissions.
   *
   * @param slot DMR's timeslot, which for a handheld means TDMA direct mode
   */
  public static Composer composer(Protocol protocol, int code, boolean repeater, OptionalInt slot) {
    checkArgument(slot.isEmpty() || protocol == Protocol.DMR, "only DMR has timeslots");
    Framing handheld =
        switch (slot.orElse(0)) {
          case 1 -> Framing.DIRECT_SLOT_1;
          case 2 -> Framing.DIRECT_SLOT_2;
          default -> Framing.HANDHELD;
        };
    checkArgument(
        slot.isEmpty() || handheld != Framing.HANDHELD,
        "the timeslot is 1 or 2, not %s",
        slot.orElse(0));
    return switch (protocol) {
      case DMR -> new DmrComposer(repeater ? Framing.REPEATER : handheld, code);
      case DPMR ->
          new DpmrComposer(
              repeater ? Communication.Format.DOWNLINK : Communication.Format.PEER_TO_PEER, code);
      case NXDN48, NXDN96, T102 -> new NxdnComposer(protocol, code, repeater);
      case DCR -> new DcrComposer(code, repeater);
      case ANALOG -> throw new IllegalArgumentException("analog is not sent as symbols");
    };
  }

  /** A repeater that hears the inbound frequency, and sends on the outbound one to this link. */
  public static RepeaterProcedures repeater(RepeaterSettings settings, Link link) {
    return switch (settings.protocol()) {
      case DMR -> new DmrRepeater(settings, link);
      case DPMR -> new DpmrRepeater(settings, link);
      case NXDN48, NXDN96, T102 -> new NxdnRepeater(settings, link);
      case DCR, ANALOG -> throw Capability.REPEATER.missing();
    };
  }

  /** The call control of a radio. */
  public static Procedures procedures(MobileStation station) {
    return switch (station.settings().protocol()) {
      case DMR -> new DmrProcedures(station);
      case DPMR -> new DpmrProcedures(station);
      case NXDN48, NXDN96 -> new NxdnProcedures(station);
      case DCR, T102 -> new AribProcedures(station);
      case ANALOG -> new Procedures(station, Set.of(Capability.POLITE_ACCESS)) {};
    };
  }
}
