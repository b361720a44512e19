package org.pmrstack.l3.nxdn;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.arib.OperatorMessage;
import org.pmrstack.l2.arib.T102Message;
import org.pmrstack.l2.nxdn.BroadcastMessage;
import org.pmrstack.l2.nxdn.CallHead;
import org.pmrstack.l2.nxdn.CallMessage;
import org.pmrstack.l2.nxdn.Cipher;
import org.pmrstack.l2.nxdn.DataMessage;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.NxdnMessage;
import org.pmrstack.l2.nxdn.Sacch;
import org.pmrstack.l2.nxdn.SiteType;
import org.pmrstack.l2.nxdn.StationId;
import org.pmrstack.l2.nxdn.TalkerAlias;
import org.pmrstack.l2.nxdn.TrunkingMessage;
import org.pmrstack.l3.air.Reception;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;

/** Turns the frames of NXDN, Type-D included, and of T102 into events. */
final class NxdnTracker {
  /** Message types, and the bit by which those of T102's operators differ from them. */
  private static final int VCALL_TYPE = 0x01;

  private static final int OPERATOR_DEFINED = 0x20;
  private static final int IDLE_TYPE = 0x10;

  private final Set<Protocol> protocols;
  private final Calls calls;
  private final Consumer<Event> events;
  private final MessageReader signalling = new MessageReader();

  private final NxdnDataCalls data;
  private final TypeDCalls typeD;
  private final T102Calls t102;
  private final StationId.Joiner stationId = new StationId.Joiner();

  /** What the channel last showed itself to be. */
  private Protocol protocol;

  private boolean fullRate;

  /** What the last SITE_INFO said of how channels are named. */
  private SiteType siteType = SiteType.CHANNELS;

  private TalkerAlias.Assembler aliasParts = new TalkerAlias.Assembler();

  /** The transmission's alias, which can come before its call has a name. */
  private @Nullable TalkerAlias alias;

  NxdnTracker(Set<Protocol> protocols, Calls calls, Consumer<Event> events) {
    this.protocols = protocols;
    this.calls = calls;
    this.events = events;
    data = new NxdnDataCalls(calls, events);
    typeD = new TypeDCalls(calls, events);
    t102 = new T102Calls(calls, events);
    protocol =
        Stream.of(Protocol.NXDN48, Protocol.NXDN96)
            .filter(protocols::contains)
            .findFirst()
            .orElse(Protocol.T102);
  }

  /** What follows is another transmission. */
  void interrupt() {
    signalling.interrupt();
    typeD.interrupt();
    t102.interrupt();
    aliasParts = new TalkerAlias.Assembler();
    alias = null;
    fullRate = false;
  }

  void advanceTo(double seconds) {
    data.advanceTo(seconds);
  }

  void accept(ReceivedNxdn frame, long frameNumber, Reception reception) {
    FrameFormat format = frame.format();
    OptionalInt ownRan = signalling.readRan(frame.first());
    List<Claim> claims = signalling.read(frame, frameNumber);
    settleProtocol(frame, claims);
    Channel own = new Channel(protocol, OptionalInt.empty(), ownRan);
    boolean hasVoice = !frame.voice().isEmpty();
    events.accept(
        fullRate && hasVoice ? frame.reportFullRate(own, reception) : frame.report(own, reception));

    Channel channel = new Channel(protocol, OptionalInt.empty(), signalling.ran());
    if (isPlainHeader(frame) && claims.stream().anyMatch(NxdnTracker::opensVoice)) {
      calls.freshHeader(reception);
    } else if (isPlainHeader(frame) || (format.is(Lich.Content.SINGLE) && calls.expectsHeader())) {
      calls.header(reception);
    } else if (hasVoice) {
      calls.carry(channel, reception);
    }
    for (Claim claim : claims) {
      if (protocol == Protocol.T102) {
        acceptT102(claim, format, channel, reception);
      } else {
        acceptNxdn(claim, format, channel, reception);
      }
    }
    if (format.dialect() == Dialect.TYPE_D) {
      typeD.accept(frame.first(), channel, reception);
    }
  }

  /** The LICH alone is too weak to cut a call in two, so the SACCH must be a header's too. */
  private static boolean isPlainHeader(ReceivedNxdn frame) {
    CodedBlock first = frame.first();
    return frame.format().is(Lich.Content.SINGLE)
        && first.ok()
        && (first.place() == CodedField.SCCH
            ? first.sure()
            : first.data().getInt(0, 2) == 0 && first.data().getInt(10, 6) == IDLE_TYPE);
  }

  private static boolean opensVoice(Claim claim) {
    return claim.sure() && (claim.bits().getInt(2, 6) & ~OPERATOR_DEFINED) == VCALL_TYPE;
  }

  /** T102 differs from conventional NXDN48 only in the top bit of its messages. */
  private void settleProtocol(ReceivedNxdn frame, List<Claim> claims) {
    if (!protocols.contains(Protocol.NXDN48) || !protocols.contains(Protocol.T102)) {
      return;
    }
    if (frame.format().lich().rfChannel() != Lich.RfChannel.RDCH) {
      protocol = Protocol.NXDN48;
      return;
    }
    List<Bits> openings = new ArrayList<>();
    CodedBlock sacch = frame.first();
    if (sacch.place() == CodedField.SACCH && sacch.sure() && sacch.data().getInt(0, 2) == 3) {
      openings.add(Sacch.decode(sacch.data()).data());
    }
    claims.stream().filter(Claim::sure).forEach(claim -> openings.add(claim.bits()));
    for (Bits opening : openings) {
      if (T102Message.decode(opening).isPresent() || OperatorMessage.isMarked(opening)) {
        protocol = Protocol.T102;
      } else if (opening.bit(0) == 0 && calls.current().isEmpty()) {
        protocol = Protocol.NXDN48;
      }
    }
  }

  private void acceptT102(Claim claim, FrameFormat format, Channel channel, Reception reception) {
    if (claim.sure() && format.is(Lich.Content.UDCH)) {
      t102.acceptUserData(claim.bits(), channel, reception);
    } else if (claim.sure() && t102.accept(claim.bits(), channel, reception)) {
      release(reception);
    }
  }

  private void acceptNxdn(Claim claim, FrameFormat format, Channel channel, Reception reception) {
    if (claim.bits().weight() == 0) {
      return;
    }
    NxdnMessage message =
        NxdnMessage.decode(
            claim.bits(),
            format.lich(),
            format.dialect() == Dialect.TYPE_D ? SiteType.TYPE_D : siteType);
    if (message instanceof CallMessage.Vcall vcall) {
      signalling.expect(new CallMessage.TxRel(vcall.head().withOption(0)));
    }
    if (claim.sure()) {
      events.accept(new Message(channel, reception.start(), message, claim.bits(), true));
      act(message, channel, reception);
    }
    // A block of user data has the packet's CRC to answer to.
    if (claim.sure() || message instanceof DataMessage.UserData) {
      data.accept(message, format, channel, reception);
    }
    if (claim.sure() && isRelease(message) && format.lich().rfChannel() != Lich.RfChannel.RCCH) {
      end(((NxdnMessage.Addressed) message).head(), channel, reception);
    }
  }

  private void act(NxdnMessage message, Channel channel, Reception reception) {
    if (message instanceof CallMessage.Vcall vcall) {
      fullRate =
          protocol == Protocol.NXDN96 && (vcall.head().option() & 7) == CallHead.OPTION_FULL_RATE;
      nameVoice(
          NxdnCalls.describe(CallInfo.Service.VOICE, vcall.head(), vcall.cipher()),
          channel,
          reception);
    } else if (message instanceof BroadcastMessage.SiteInfo site) {
      siteType = site.access().directFrequency() ? SiteType.FREQUENCIES : SiteType.CHANNELS;
    } else if (message instanceof CallMessage.VcallIv) {
      calls
          .current()
          .ifPresent(open -> calls.amend(call -> call.with(CallInfo.Flag.ENCRYPTED, true)));
    } else if (message instanceof NxdnMessage.StationIdPart part) {
      stationId
          .accept(part)
          .ifPresent(
              id -> events.accept(new Message(channel, reception.start(), id, id.toBits(), true)));
    } else if (message instanceof NxdnMessage.TalkerAliasPart part) {
      aliasParts.accept(part).ifPresent(whole -> learnAlias(whole, channel, reception));
    }
  }

  private void learnAlias(TalkerAlias heard, Channel channel, Reception reception) {
    Bits text = Bits.fromBytes(heard.alias().getBytes(UTF_8));
    events.accept(new Message(channel, reception.start(), heard, text, true));
    if (calls.current().isPresent()) {
      calls.amend(call -> call.withDetail("alias", heard.alias()));
    } else {
      alias = heard;
    }
  }

  private void nameVoice(CallInfo call, Channel channel, Reception reception) {
    // A call that Type-D's SCCH named lacks only this.
    calls.amend(
        known ->
            NxdnCalls.sameParties(known, call)
                ? call.group().map(known::withGroup).orElse(known)
                : known);
    CallInfo named = alias == null ? call : call.withDetail("alias", alias.alias());
    alias = null;
    calls.name(channel, fullRate ? named.withDetail("full_rate", true) : named, reception);
  }

  /** A release names the parties too, which saves a call whose other signalling was all lost. */
  private void end(CallHead head, Channel channel, Reception reception) {
    CallInfo call = NxdnCalls.describe(CallInfo.Service.VOICE, head, Cipher.CLEAR);
    boolean isOpen = calls.open().filter(open -> NxdnCalls.sameParties(open, call)).isPresent();
    if (!isOpen && calls.hasUnownedSpeech() && head.callType() != CallHead.CallType.UNSPECIFIED) {
      nameVoice(call, channel, reception);
    } else if (!isOpen && calls.current().isEmpty()) {
      calls.supersede();
    }
    data.transmissionEnded();
    release(reception);
  }

  private void release(Reception reception) {
    calls.release(reception);
    interrupt();
  }

  private static boolean isRelease(NxdnMessage message) {
    return message instanceof CallMessage.TxRel
        || message instanceof CallMessage.TxRelEx
        || message instanceof TrunkingMessage.Disc;
  }
}
