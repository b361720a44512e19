package org.pmrstack.l3.radio.dmr;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.app.Delivery;
import org.pmrstack.l2.dmr.app.TextMessage;
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l2.dmr.data.Packet;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.dmr.data.Reassembler;
import org.pmrstack.l3.dial.Dialler;
import org.pmrstack.l3.dial.Match;
import org.pmrstack.l3.dmr.DmrCalls;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Content.Bearer;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.control.AirClock;
import org.pmrstack.l3.radio.control.MobileStation;
import org.pmrstack.phy.Bits;

/**
 * Takes the DMR packets that are for this radio, and answers each try. The header tells when a try
 * is over, so the answer comes even if the last bursts do not.
 */
final class PacketReceiver {
  /** The most senders whose sequence number and unfinished message are remembered. */
  private static final int MAX_SENDERS = 8;

  /** How long a silent sender is remembered: longer than all tries of the longest packet. */
  private static final double MEMORY_SECONDS = 120;

  private static final int NONE = -1;

  private final MobileStation station;
  private final Slots slots;
  private final Dialler dialler;
  private final Map<Integer, Peer> senders = new LinkedHashMap<>(MAX_SENDERS, 1, true);
  private @Nullable Try current;

  /** What is known of one radio that sends to this one. */
  private final class Peer {
    final Reassembler reassembler = new Reassembler(this::note);
    long heard;

    /** VI: the N(S) of its last valid packet. */
    int lastSequence = NONE;

    /** The same N(S) as the last, or the next (TS 102 361-1 clause 9.3.24). */
    boolean isInSequence(DataHeader.First header) {
      return !(header instanceof DataHeader.Confirmed packet)
          || packet.resynchronise()
          || lastSequence == NONE
          || ((packet.sendSequence() - lastSequence) & 7) <= 1;
    }

    private void note(Reassembler.Outcome outcome) {
      if (outcome instanceof Reassembler.Fragment fragment) {
        accept(fragment.packet());
      } else if (outcome instanceof Reassembler.Whole whole) {
        accept(whole.packet());
      }
      deliver(outcome);
    }

    private void accept(Packet packet) {
      if (packet.header() instanceof DataHeader.Confirmed header && !header.group()) {
        lastSequence = header.sendSequence();
      }
    }
  }

  /** One transmission of a packet. Its header gives the time at which its last burst starts. */
  private record Try(DataHeader.First header, Peer peer, boolean inSequence, long lastBurst) {}

  PacketReceiver(MobileStation station, Slots slots, Dialler dialler) {
    this.station = station;
    this.slots = slots;
    this.dialler = dialler;
  }

  /** Takes a frame from the radio's slot, with its colour code. */
  void hear(Frame frame) {
    Payload payload = Slots.payloadOf(frame);
    if (payload == null || !payload.checkPasses()) {
      return;
    }
    if (payload.type() == DataType.DATA_HEADER
        && DataHeader.decode(payload.info()) instanceof DataHeader.First header) {
      begin(header, frame);
    }
    Try open = current;
    if (open != null) {
      if (open.inSequence) {
        open.peer.reassembler.accept(payload);
      }
      if (slots.startOf(frame) > open.lastBurst - Slots.SLOT / 2) {
        finish(open);
      }
    }
  }

  void advance() {
    Try open = current;
    if (open != null && station.clock().now() >= open.lastBurst + Slots.FRAME) {
      finish(open);
    }
  }

  private void begin(DataHeader.First header, Frame frame) {
    if (current != null) {
      current.peer.reassembler.endTry();
      current = null;
    }
    if (header instanceof DataHeader.Response
        || !match(header).matched()
        || station.isEcho(frame, header.source())) {
      return;
    }
    boolean terminated =
        Packets.asksForResponse(header) && station.settings().mode() != RadioSettings.Mode.REPEATER;
    long bursts = header.blocksToFollow() + (terminated ? 1L : 0L);
    Peer peer = peerOf(header.source());
    // The S flag turns off the rejection of duplicates (clause 9.3.23).
    if (header instanceof DataHeader.Confirmed packet
        && packet.resynchronise()
        && packet.fullMessage()
        && (packet.fragmentSequence() & 7) == 0) {
      peer.reassembler.giveUp();
    }
    boolean inSequence = header.group() || peer.isInSequence(header);
    current = new Try(header, peer, inSequence, slots.startOf(frame) + bursts * Slots.FRAME);
  }

  private void finish(Try over) {
    current = null;
    Reassembler reassembler = over.peer.reassembler;
    reassembler.endTry();
    DataHeader.First asked = over.header;
    if (!Packets.asksForResponse(asked) || match(asked) != Match.INDIVIDUAL) {
      return;
    }
    if (!over.inSequence) {
      DataHeader refusal =
          new DataHeader.Response(
              asked.sap(),
              asked.source(),
              asked.target(),
              0,
              DataHeader.Verdict.PACKET_OUT_OF_SEQUENCE,
              over.peer.lastSequence);
      slots.answer(List.of(refusal.toPayload()));
      return;
    }
    Packet response = reassembler.response().orElse(null);
    if (response == null) {
      return;
    }
    slots.answer(response.toPayloads());
    // Short data has no N(S), so the reassembler must forget it, or drop an equal message after it.
    if (!(over.header instanceof DataHeader.Confirmed)
        && response.header() instanceof DataHeader.Response answer
        && answer.verdict() == DataHeader.Verdict.ACK) {
      reassembler.giveUp();
    }
  }

  private Peer peerOf(int source) {
    AirClock clock = station.clock();
    Peer known = senders.get(source);
    Peer peer = known != null && clock.isRecent(known.heard, MEMORY_SECONDS) ? known : new Peer();
    peer.heard = clock.now();
    senders.put(source, peer);
    if (senders.size() > MAX_SENDERS) {
      senders.remove(senders.keySet().iterator().next());
    }
    return peer;
  }

  private Match match(DataHeader.First header) {
    return dialler.match(header.target(), header.group());
  }

  private void deliver(Reassembler.Outcome outcome) {
    if (outcome instanceof Reassembler.Whole whole) {
      DataHeader.First header = whole.packet().header();
      CallInfo call =
          DmrCalls.dataCall(Parties.of(header))
              .with(CallInfo.Flag.ENCRYPTED, whole.packet().encrypted());
      boolean unnumbered =
          Packets.asksForResponse(header) && !(header instanceof DataHeader.Confirmed);
      contentOf(whole.packet(), whole.data())
          .ifPresent(content -> station.deliver(call, content, unnumbered));
    }
  }

  private static Optional<Content> contentOf(Packet packet, Bits data) {
    if (packet.header() instanceof DataHeader.Status status) {
      return Optional.of(new Content.Status(status.status()));
    }
    if (Delivery.of(packet, data).map(Delivery::content).orElse(null) instanceof TextMessage text) {
      return Optional.of(new Content.Text(text.text()));
    }
    boolean isPacket =
        packet.header() instanceof DataHeader.Confirmed
            || packet.header() instanceof DataHeader.Unconfirmed;
    return data.length() == 0
        ? Optional.empty()
        : Optional.of(new Content.Data(isPacket ? Bearer.PACKET : Bearer.SHORT, data.toBytes()));
  }
}
