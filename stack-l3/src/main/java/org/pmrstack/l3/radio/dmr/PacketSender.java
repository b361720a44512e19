package org.pmrstack.l3.radio.dmr;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.app.TextMessage;
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l2.dmr.data.Packet;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.dmr.data.Rate;
import org.pmrstack.l2.dmr.data.Segmenter;
import org.pmrstack.l3.dmr.DmrCalls;
import org.pmrstack.l3.dmr.tx.DmrComposer;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.control.MobileStation;
import org.pmrstack.l3.radio.control.Question;
import org.pmrstack.l3.radio.control.State;
import org.pmrstack.phy.Bits;

/** Sends DMR packets, confirmed ones by stop and wait with selective retry (TS 102 361-3 5.4). */
final class PacketSender {
  /** N_RtryLmt, for each fragment. */
  private static final int TRIES = 8;

  /**
   * With no repeater's carrier to lock on to, other receivers lose a transmission's first burst.
   */
  private static final int DIRECT_PREAMBLES = 2;

  private final MobileStation station;
  private final RadioSettings settings;
  private final Slots slots;
  private final Rate rate;

  /** The next N(S) for each radio that has been sent confirmed data. */
  private final Map<Integer, Integer> sequences = new HashMap<>();

  /** The number of the next text. The first is numbered by its words, as a transmitter's is. */
  private int texts = -1;

  PacketSender(MobileStation station, Slots slots) {
    this.station = station;
    this.slots = slots;
    settings = station.settings();
    rate =
        switch (settings.dataRate()) {
          case HALF -> Rate.HALF;
          case THREE_QUARTERS -> Rate.THREE_QUARTERS;
          case FULL -> Rate.FULL;
        };
  }

  State send(CallInfo call, Content content, boolean needsAnswer) {
    checkArgument(call.flags().isEmpty(), "DMR data cannot be marked as %s", call.flags());
    List<Packet> packets = packets(DmrCalls.parties(call), content, needsAnswer);
    Supplier<State> send =
        needsAnswer
            ? () -> confirm(call, packets, settings.powerSaveHeaders())
            : () ->
                slots.transmit(
                    afterPreambles(packets.get(0).toPayloads(), call, settings.powerSaveHeaders()),
                    () -> State.done(Outcome.SENT));
    return slots.wake(() -> station.access(call, needsAnswer, () -> slots.wake(send)));
  }

  private List<Packet> packets(Parties parties, Content content, boolean confirmed) {
    if (content instanceof Content.Status status) {
      checkArgument(status.value() >> 10 == 0, "a DMR status is 0 to 1023, not %s", status.value());
      return List.of(Segmenter.status(parties, status.value(), confirmed));
    }
    if (content instanceof Content.Text text) {
      texts =
          texts < 0 ? new TextMessage(TextMessage.Format.MOTOROLA, text.text()).sequence() : texts;
      TextMessage message =
          new TextMessage(TextMessage.Format.MOTOROLA, text.text(), texts++ & 127, false);
      return datagram(parties, message.toUdp(parties).toBits(), confirmed);
    }
    Content.Data data = (Content.Data) content;
    return data.bearer() == Content.Bearer.SHORT
        ? List.of(Segmenter.rawShortData(parties, 0, 0, confirmed, rate, data.octets()))
        : datagram(parties, data.octets(), confirmed);
  }

  private List<Packet> datagram(Parties parties, Bits data, boolean confirmed) {
    if (!confirmed) {
      return List.of(Segmenter.unconfirmed(parties, DataHeader.SAP_IP, rate, data));
    }
    return Segmenter.confirmed(parties, DataHeader.SAP_IP, rate, 0, false, data);
  }

  private List<Payload> afterPreambles(List<Payload> payloads, CallInfo call, int count) {
    int least = settings.mode() == RadioSettings.Mode.REPEATER ? 0 : DIRECT_PREAMBLES;
    return DmrComposer.afterPreambles(payloads, call, Math.max(least, count));
  }

  /** The packet with its target's next N(S). User data never sets S (TS 102 361-1 9.3.23). */
  private Packet numbered(Packet packet) {
    if (!(packet.header() instanceof DataHeader.Confirmed h)) {
      return packet;
    }
    int sequence = sequences.getOrDefault(h.target(), 0);
    sequences.put(h.target(), (sequence + 1) & 7);
    DataHeader.First header =
        new DataHeader.Confirmed(
            h.group(),
            h.responseRequested(),
            h.sap(),
            h.padOctets(),
            h.target(),
            h.source(),
            h.fullMessage(),
            h.blocksToFollow(),
            false,
            sequence,
            h.fragmentSequence());
    return new Packet(header, packet.second(), packet.rate(), packet.data());
  }

  private State confirm(CallInfo call, List<Packet> packets, int preambles) {
    if (packets.isEmpty()) {
      return State.done(Outcome.CONFIRMED);
    }
    Question fragment = new Fragment(call, packets, preambles);
    boolean numbered = packets.get(0).header() instanceof DataHeader.Confirmed;
    return numbered
        ? station.ask(call, fragment, TRIES)
        : station.askUnnumbered(call, fragment, TRIES);
  }

  /** The tries of the first of a message's remaining packets. */
  private final class Fragment implements Question {
    private final CallInfo call;
    private final List<Packet> remaining;
    private Packet packet;

    private List<Payload> nextTry;
    private int preambles;

    Fragment(CallInfo call, List<Packet> remaining, int preambles) {
      this.call = call;
      this.remaining = remaining;
      this.preambles = preambles;
      packet = numbered(remaining.get(0));
      nextTry = packet.toPayloads();
    }

    @Override
    public State send(Supplier<State> then) {

      List<Payload> payloads = afterPreambles(nextTry, call, preambles);
      if (settings.mode() != RadioSettings.Mode.REPEATER) {
        payloads.add(
            Packets.terminator((DataHeader.First) DataHeader.decode(nextTry.get(0).info())));
      }
      return slots.wake(() -> slots.transmit(payloads, then));
    }

    @Override
    public @Nullable State hear(Event event, Supplier<State> again) {
      if (!(event instanceof Message message
          && message.verified()
          && slots.hasOwnCode(message.channel())
          && slots.listensTo(message.channel()))) {
        return null;
      }
      if (message.pdu() instanceof Packet answer
          && answer.header() instanceof DataHeader.Response header) {
        return judge(header, answer.missingBlocks(), again);
      }
      // A response without blocks is reported as its header alone.
      return message.pdu() instanceof DataHeader.Response header && header.blocksToFollow() == 0
          ? judge(header, Set.of(), again)
          : null;
    }

    private @Nullable State judge(
        DataHeader.Response header, Set<Integer> missing, Supplier<State> again) {
      if (!isOurs(header)) {
        return null;
      }
      preambles = 0;
      return switch (header.verdict()) {
        case ACK -> confirm(call, remaining.subList(1, remaining.size()), 0);
        case SELECTIVE_ACK, PACKET_CRC_FAILED, ILLEGAL_FORMAT -> {
          List<Payload> some = packet.header().confirmed() ? packet.retry(missing) : List.of();
          nextTry = some.size() > 1 ? some : packet.toPayloads();
          yield again.get();
        }
        case PACKET_OUT_OF_SEQUENCE -> {
          // The status is the called radio's VI, and it accepts VI + 1 (TS 102 361-1 9.3.24).
          sequences.put(header.source(), (header.status() + 1) & 7);
          packet = numbered(packet);
          nextTry = packet.toPayloads();
          yield again.get();
        }
        default -> State.done(Outcome.REFUSED);
      };
    }

    private boolean isOurs(DataHeader.Response header) {
      boolean sameNumber =
          header.status() == Packets.sequence(packet.header())
              || !(packet.header() instanceof DataHeader.Confirmed)
              || header.verdict() == DataHeader.Verdict.FRAGMENT_OUT_OF_SEQUENCE
              || header.verdict() == DataHeader.Verdict.PACKET_OUT_OF_SEQUENCE;
      return sameNumber
          && header.source() == packet.header().target()
          && header.target() == settings.id();
    }
  }
}
