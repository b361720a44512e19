package org.pmrstack.l3.dmr.tx;

import com.google.common.collect.ImmutableList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.DmrCodes;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.ReverseChannel;
import org.pmrstack.l2.dmr.SingleBlock;
import org.pmrstack.l2.dmr.SingleBurst;
import org.pmrstack.l2.dmr.csbk.CapacityPlus;
import org.pmrstack.l2.dmr.csbk.Csbk;
import org.pmrstack.l2.dmr.csbk.Mbc;
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l2.dmr.data.Packet;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.ShortLc;
import org.pmrstack.l2.dmr.lc.TalkerAlias;
import org.pmrstack.l3.dmr.DmrCalls;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.tx.Cue;
import org.pmrstack.l3.tx.SpeechSource;
import org.pmrstack.l3.tx.VoiceTransmission;
import org.pmrstack.phy.Bits;

/** Turns the messages of one timeslot into bursts. */
final class DmrArranger {
  private static final double FRAME_SECONDS = 0.06;

  /** A packet is reported at its header's time, and its second header and its meaning with it. */
  private static final int MESSAGES_PER_PACKET = 3;

  private final DmrComposer composer;
  private final Deque<Message> rest;
  private final List<Cue> cues = new ArrayList<>();
  private @Nullable Message previous;

  DmrArranger(DmrComposer composer, List<Message> messages) {
    this.composer = composer;
    rest = new ArrayDeque<>(messages);
  }

  List<Cue> cues() {
    while (!rest.isEmpty()) {
      Message before = previous;
      Message message = rest.remove();
      previous = message;
      if (before == null || !implies(before, message)) {
        add(message, before != null && isPreamble(before.pdu()));
      }
    }
    return cues;
  }

  /** Whether a message is what the receiver made of the one before it. */
  private static boolean implies(Message first, Message second) {
    if (first.time().seconds() != second.time().seconds()) {
      return false;
    }
    if (second.pdu() instanceof CapacityPlus.ChannelStatus) {
      return first.pdu() instanceof CapacityPlus.StatusSegment;
    }
    return first.pdu() instanceof Packet packet && DmrPackets.isMeaningOf(packet, second);
  }

  private void add(Message message, boolean announced) {
    Pdu pdu = message.pdu();
    Bits bits = message.payload();
    double seconds = message.time().seconds();
    if (pdu instanceof Mbc) {
      cue(seconds, multiBlock(bits));
    } else if (pdu instanceof Csbk) {
      for (int at = 0; at < bits.length(); at += Csbk.BITS) {
        cue(seconds, List.of(Payload.of(DataType.CSBK, bits.slice(at, at + Csbk.BITS))));
      }
    } else if (pdu instanceof LinkControl) {
      // A header would start a call.
      cue(seconds, List.of(Payload.of(DataType.TERMINATOR_WITH_LC, bits)));
    } else if (pdu instanceof DataHeader header) {
      cue(seconds, afterHeader(header, Payload.of(DataType.DATA_HEADER, bits)));
    } else if (pdu instanceof ReverseChannel command) {
      cues.add(new Cue(seconds, List.of(composer.command(command))));
    } else if (pdu instanceof TalkerAlias || pdu instanceof SingleBurst) {
      // Only superframes carry these.
      VoiceTransmission silence =
          composer.voice(null, List.of(), List.of(), 0, SpeechSource.none());
      silence.carry(message);
      cues.add(new Cue(seconds, ImmutableList.copyOf(silence)));
    } else if (pdu instanceof SingleBlock block) {
      cue(seconds, List.of(Payload.of(block.dataType(), bits)));
    } else if (!(pdu instanceof ShortLc)) {
      addPacket(seconds, DmrPackets.of(message, composer::directed), announced);
    }
  }

  /** Its preambles come early, if there is room, so that the packet itself is on time. */
  private void addPacket(double seconds, Packet packet, boolean announced) {
    int count =
        announced || packet.header() instanceof DataHeader.Response
            ? 0
            : DmrComposer.DATA_PREAMBLES;
    CallInfo call = DmrCalls.dataCall(Parties.of(packet.header()));
    cue(
        seconds - count * FRAME_SECONDS,
        DmrComposer.afterPreambles(packet.toPayloads(), call, count));
  }

  /** A header as it was heard, with the blocks of the packet that follows it in the list. */
  private List<Payload> afterHeader(DataHeader header, Payload heard) {
    List<Payload> payloads = new ArrayList<>(List.of(heard));
    List<Message> next =
        rest.stream()
            .limit(MESSAGES_PER_PACKET)
            .takeWhile(message -> !(message.pdu() instanceof DataHeader.First))
            .toList();
    Message second =
        next.stream()
            .filter(message -> message.pdu() instanceof DataHeader.Proprietary)
            .findFirst()
            .orElse(null);
    for (Message body : next) {
      Optional<Packet> packet =
          header instanceof DataHeader.First first
              ? DmrPackets.under(
                  first,
                  Optional.ofNullable(second)
                      .map(message -> (DataHeader.Proprietary) message.pdu()),
                  body)
              : Optional.empty();
      if (packet.isPresent()) {
        packet.get().toPayloads().stream().skip(1).forEach(payloads::add);
        rest.remove(body);
        if (second != null) {
          rest.remove(second);
        }
        previous =
            new Message(body.channel(), body.time(), packet.get(), packet.get().data(), true);
        break;
      }
    }
    return payloads;
  }

  /** The bursts of a multi-block control message, from its bits as heard. */
  static List<Payload> multiBlock(Bits bits) {
    List<Payload> blocks = new ArrayList<>();
    blocks.add(Payload.of(DataType.MBC_HEADER, bits.slice(0, Csbk.BITS)));
    blocks.addAll(
        Payload.split(
            DataType.MBC_CONTINUATION,
            DmrCodes.CRC_CCITT.append(bits.slice(Csbk.BITS, bits.length()))));
    return blocks;
  }

  private void cue(double seconds, List<Payload> payloads) {
    cues.add(new Cue(seconds, composer.bursts(payloads)));
  }

  private static boolean isPreamble(Pdu pdu) {
    return pdu instanceof Csbk && pdu.fields().containsKey("blocks_to_follow");
  }
}
