package org.pmrstack.l3.nxdn.tx;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.arib.MakerData;
import org.pmrstack.l2.arib.OperatorAlias;
import org.pmrstack.l2.nxdn.BroadcastMessage;
import org.pmrstack.l2.nxdn.CollisionControl;
import org.pmrstack.l2.nxdn.DataMessage;
import org.pmrstack.l2.nxdn.DataPacket;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.Lich.Content;
import org.pmrstack.l2.nxdn.Lich.RfChannel;
import org.pmrstack.l2.nxdn.MobilityMessage;
import org.pmrstack.l2.nxdn.NxdnFrame;
import org.pmrstack.l2.nxdn.NxdnMessage;
import org.pmrstack.l2.nxdn.Sacch;
import org.pmrstack.l2.nxdn.Scch;
import org.pmrstack.l2.nxdn.SiteType;
import org.pmrstack.l2.nxdn.StationId;
import org.pmrstack.l2.nxdn.TalkerAlias;
import org.pmrstack.l2.nxdn.TrunkingMessage;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.tx.Cue;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * Turns the messages of NXDN or T102 into frames. A message type means different things on a
 * control and a traffic channel, and in each direction, so each message goes in the first kind of
 * frame in which it reads the same again.
 */
final class NxdnArranger {
  private static final int CAC_BITS = 144;
  private static final Scch IDLE_SCCH = new Scch.Site(0, 0, 0, Scch.Notice.IDLE, 0);

  /** A kind of frame, and the bits that it has for each of its one or two messages. */
  private record Place(Lich lich, int bits, int messages) {}

  private final NxdnComposer composer;
  private final int ran;
  private final boolean outbound;
  private final Deque<Message> rest;
  private final List<Place> places = new ArrayList<>();

  NxdnArranger(NxdnComposer composer, int ran, boolean outbound, List<Message> messages) {
    this.composer = composer;
    this.ran = ran;
    this.outbound = outbound;
    rest = new ArrayDeque<>(messages);
    if (messages.stream().anyMatch(message -> message.pdu() instanceof Scch)) {
      addTraffic(RfChannel.RTCH_C, outbound, 160);
    } else if (outbound && messages.stream().anyMatch(NxdnArranger::marksControlChannel)) {
      addControl();
    }
    addTraffic(RfChannel.RDCH, outbound, 176);
    addControl();
    places.add(new Place(Lich.of(RfChannel.RCCH, Content.SHORT_CAC, false), 96, 1));
    places.add(new Place(Lich.of(RfChannel.RCCH, Content.LONG_CAC, false), 128, 1));
    addTraffic(RfChannel.RDCH, !outbound, 176);
    addTraffic(RfChannel.RTCH_C, outbound, 160);
    addTraffic(RfChannel.RTCH_C, !outbound, 160);
  }

  List<Cue> cues() {
    List<Cue> cues = new ArrayList<>();
    Pdu previous = composer.idle();
    while (!rest.isEmpty()) {
      Message message = rest.remove();
      Pdu pdu = message.pdu();
      Message next = rest.peek();
      boolean implied =
          (pdu instanceof DataPacket && previous instanceof DataMessage.UserData)
              || (isName(pdu) && NxdnComposer.isPart(previous))
              || (pdu instanceof DataMessage.Header
                  && next != null
                  && next.pdu() instanceof DataPacket);
      Message partner = implied ? null : takePartner(message);
      if (!implied) {
        cues.add(new Cue(message.time().seconds(), framesOf(message, partner)));
      }
      previous = partner == null ? pdu : partner.pdu();
    }
    return cues;
  }

  private static boolean marksControlChannel(Message message) {
    Pdu pdu = message.pdu();
    return message.payload().length() == CAC_BITS && isPlain(message)
        || pdu instanceof BroadcastMessage
        || pdu instanceof MobilityMessage
        || (pdu instanceof TrunkingMessage && !NxdnComposer.isRelease(pdu));
  }

  private void addControl() {
    Lich lich = Lich.of(RfChannel.RCCH, Content.CAC, true);
    places.add(new Place(lich, CAC_BITS, 1));
    places.add(new Place(lich, CAC_BITS / 2, 2));
  }

  private void addTraffic(RfChannel rf, boolean fromBase, int longBits) {
    places.add(new Place(Lich.of(rf, Content.SINGLE, fromBase), NxdnVoice.FACCH1_BITS, 2));
    places.add(new Place(Lich.of(rf, Content.FACCH2, fromBase), longBits, 1));
  }

  /** A second message of the same frame, if one was heard at the same time and both fit. */
  private @Nullable Message takePartner(Message message) {
    Message next = rest.peek();
    boolean shares =
        next != null
            && next.time().seconds() == message.time().seconds()
            && isPlain(message)
            && isPlain(next)
            && places.stream()
                .anyMatch(
                    place -> place.messages == 2 && keeps(place, message) && keeps(place, next));
    return shares ? rest.remove() : null;
  }

  private static boolean isName(Pdu pdu) {
    return pdu instanceof TalkerAlias || pdu instanceof OperatorAlias || pdu instanceof StationId;
  }

  private static boolean isPlain(Message message) {
    return !(message.pdu() instanceof DataPacket
        || isName(message.pdu())
        || message.pdu() instanceof Scch);
  }

  private List<AirFrame> framesOf(Message message, @Nullable Message partner) {
    Pdu pdu = message.pdu();
    if (pdu instanceof DataPacket packet) {
      return composer.packet(packet.split(DataPacket.Bearer.UDCH, false));
    } else if (isName(pdu)) {
      return Lists.partition(NxdnComposer.partsOf(pdu), 2).stream()
          .map(two -> composer.single(two.get(0), two.get(two.size() - 1)))
          .toList();
    } else if (pdu instanceof Scch heard) {

      Half idle = Half.Facch1.of(composer.idle());
      Lich lich = Lich.of(RfChannel.RTCH_C, Content.SINGLE, outbound);
      AirFrame frame = new NxdnFrame.TypeD(lich, heard, idle, idle);
      // One SCCH in 64 passes for a SACCH too. A frame before it then shows which kind of site this
      // is.
      boolean clear =
          NxdnFrame.decode(SoftBits.of(frame.encode()))
              .filter(read -> read.value().equals(frame))
              .isPresent();
      return clear
          ? List.of(frame)
          : List.of(new NxdnFrame.TypeD(lich, IDLE_SCCH, idle, idle), frame);
    }
    Place place =
        places.stream()
            .filter(
                each ->
                    keeps(each, message)
                        && (partner == null || (each.messages == 2 && keeps(each, partner))))
            .findFirst()
            .or(() -> places.stream().filter(each -> fits(each, message)).findFirst())
            .orElseThrow(
                () -> new IllegalArgumentException("a frame holds at most 22 octets of a message"));
    // A frame is heard as T102's by a message of T102's own, and a dual CAC by two that differ.
    boolean alone = pdu instanceof MakerData || place.bits == CAC_BITS / 2;
    Bits second =
        partner != null ? partner.payload() : alone ? composer.idle().toBits() : message.payload();
    return List.of(frame(place, message, second));
  }

  private AirFrame frame(Place place, Message message, Bits second) {
    Bits first = message.payload();
    Lich lich = place.lich;
    Content content = lich.content().orElseThrow();
    if (content == Content.CAC) {
      boolean dual = place.messages == 2;
      Bits both = dual ? Bits.concat(first.padTo(place.bits), second) : first;
      // A superframe starts with its BCCH, which carries SITE_INFO (clause 4.3.1).
      boolean starts = message.pdu() instanceof BroadcastMessage.SiteInfo;
      return new NxdnFrame.Control(lich, starts, dual, ran, both, CollisionControl.IDLE);
    } else if (lich.rfChannel() == RfChannel.RCCH) {
      return new NxdnFrame.InboundControl(lich, ran, first);
    }
    boolean typeD = lich.rfChannel() == RfChannel.RTCH_C;
    Scch scch = typeD ? takeScch(message) : IDLE_SCCH;
    if (content == Content.SINGLE) {
      Half one = new Half.Facch1(first);
      Half other = new Half.Facch1(second);
      return typeD
          ? new NxdnFrame.TypeD(lich, scch, one, other)
          : new NxdnFrame.Traffic(lich, Sacch.single(ran, composer.idle()), one, other);
    }
    Lich data =
        isUserData(message.pdu()) ? Lich.of(lich.rfChannel(), Content.UDCH, lich.outbound()) : lich;
    return typeD
        ? NxdnFrame.TypeD.ofLongMessage(data, scch, first)
        : new NxdnFrame.Data(data, ran, first);
  }

  /** The SCCH that was heard in a message's frame, or else an idle one. */
  private Scch takeScch(Message message) {
    Message next = rest.peek();
    if (next != null
        && next.time().seconds() == message.time().seconds()
        && next.pdu() instanceof Scch heard) {
      rest.remove();
      return heard;
    }
    return IDLE_SCCH;
  }

  private static boolean isUserData(Pdu pdu) {
    return pdu instanceof DataMessage.DcallHeader
        || pdu instanceof DataMessage.DcallData
        || pdu instanceof DataMessage.DcallAck
        || pdu instanceof MakerData;
  }

  private static boolean fits(Place place, Message message) {
    return message.payload().length() <= place.bits;
  }

  /** Whether a message fits a frame and, padded to its size, reads the same there. */
  private static boolean keeps(Place place, Message message) {
    Pdu pdu = message.pdu();
    if (!fits(place, message) || !(pdu instanceof NxdnMessage)) {
      return fits(place, message);
    }
    boolean typeD = place.lich.rfChannel() == RfChannel.RTCH_C;
    Bits padded = message.payload().padTo(place.bits);
    return !(isUserData(pdu) && place.messages == 2)
        && Stream.of(SiteType.values())
            .filter(site -> typeD == (site == SiteType.TYPE_D))
            .map(site -> NxdnMessage.decode(padded, place.lich, site))
            .anyMatch(
                read ->
                    read.type().equals(pdu.type())
                        && read.fieldsIn(padded).equals(message.fields()));
  }
}
