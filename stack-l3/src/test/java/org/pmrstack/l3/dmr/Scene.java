package org.pmrstack.l3.dmr;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.Framer;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.ServiceOptions;
import org.pmrstack.l3.SymbolReceiver;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;

/** Builds DMR transmissions, and keeps what a receiver made of them. */
final class Scene {
  static final int COLOUR_CODE = 5;
  static final Burst IDLE = new DataBurst(Sync.BS_DATA, COLOUR_CODE, Payload.IDLE);

  final List<Event> events = new ArrayList<>();
  final SymbolReceiver air = new SymbolReceiver(Set.of(Protocol.DMR), events::add);

  static LinkControl groupCall(int source, int group) {
    return new LinkControl.GroupVoiceUser(ServiceOptions.NONE, group, source);
  }

  static Burst data(Framing framing, Payload payload) {
    return new DataBurst(framing.dataSync(), COLOUR_CODE, payload);
  }

  /** A header, a superframe of silence for each embedded message, and a terminator. */
  static List<Burst> call(Framing framing, LinkControl lc, LinkControl... embedded) {
    List<Burst> bursts = new ArrayList<>(List.of(data(framing, lc.toHeader())));
    for (LinkControl each : embedded) {
      bursts.addAll(Superframe.bursts(framing.voiceSync(), COLOUR_CODE, each.toBits(), List.of()));
    }
    bursts.add(data(framing, lc.toTerminator()));
    return bursts;
  }

  Scene send(Framing framing, List<Burst> bursts) {
    bursts.forEach(new Framer(framing, COLOUR_CODE, air)::send);
    return this;
  }

  Scene sendPayloads(Framing framing, List<Payload> payloads) {
    return send(framing, payloads.stream().map(payload -> data(framing, payload)).toList());
  }

  /** Ends the input. */
  <T> List<T> all(Class<T> type) {
    air.flush();
    return events.stream().filter(type::isInstance).map(type::cast).toList();
  }

  List<Message> messages(String type) {
    return all(Message.class).stream()
        .filter(message -> message.pdu().type().equals(type))
        .toList();
  }

  List<CallInfo> calls() {
    return all(Call.class).stream().map(Call::info).toList();
  }
}
