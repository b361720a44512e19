package org.pmrstack.l3.nxdn.tx;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.arib.OperatorAlias;
import org.pmrstack.l2.arib.OperatorMessage;
import org.pmrstack.l2.arib.T102Message;
import org.pmrstack.l2.nxdn.BroadcastMessage;
import org.pmrstack.l2.nxdn.CallHead;
import org.pmrstack.l2.nxdn.CallMessage;
import org.pmrstack.l2.nxdn.DataFragment;
import org.pmrstack.l2.nxdn.DataMessage;
import org.pmrstack.l2.nxdn.DataPacket;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.NxdnFrame;
import org.pmrstack.l2.nxdn.NxdnMessage;
import org.pmrstack.l2.nxdn.Preamble;
import org.pmrstack.l2.nxdn.Sacch;
import org.pmrstack.l2.nxdn.StationId;
import org.pmrstack.l2.nxdn.TalkerAlias;
import org.pmrstack.l2.nxdn.TrunkingMessage;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.nxdn.NxdnCalls;
import org.pmrstack.l3.tx.BuiltPdu;
import org.pmrstack.l3.tx.Carrier;
import org.pmrstack.l3.tx.Composer;
import org.pmrstack.l3.tx.Cue;
import org.pmrstack.l3.tx.PduOrder;
import org.pmrstack.l3.tx.SpeechSource;
import org.pmrstack.l3.tx.VoiceTransmission;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

/** Lays out conventional transmissions of NXDN and of T102 (TS 1-A clause 4.3.2.2). */
public final class NxdnComposer implements Composer {
  static final int VOICE_PER_FRAME = 4;

  private final Protocol protocol;
  private final int ran;
  private final boolean repeater;
  private final Pdu idle;

  /** Checks the RAN. */
  public NxdnComposer(Protocol protocol, int ran, boolean repeater) {
    String name = protocol == Protocol.T102 ? "a T102 user code" : "a RAN";
    checkArgument(ran >= 0 && ran <= 63, "%s is 0 to 63, not %s", name, ran);
    this.protocol = protocol;
    this.ran = ran;
    this.repeater = repeater;
    idle =
        protocol == Protocol.T102 ? T102Message.of(T102Message.Kind.IDLE) : new NxdnMessage.Idle();
  }

  @Override
  public VoiceTransmission replay(CallInfo call, List<Message> during, SpeechSource speech) {
    boolean hasParts = during.stream().anyMatch(message -> isPart(message.pdu()));
    during.removeIf(message -> hasParts && !partsOf(message.pdu()).isEmpty());
    // Only an operator's own messages name the parties of a T102 call.
    boolean byOperator =
        during.stream().anyMatch(message -> message.pdu() instanceof OperatorMessage);
    if (byOperator || protocol == Protocol.T102) {
      if (!byOperator) {
        DcrComposer.requireBare(call, "T102");
        checkArgument(
            !call.has(CallInfo.Flag.ENCRYPTED) && call.callSign().isEmpty(),
            "T102 has no common way to send a call sign or to mark encryption");
      }
      Predicate<Pdu> opens =
          byOperator
              ? OperatorMessage.OperatorVoice.class::isInstance
              : pdu -> is(pdu, T102Message.Kind.VOICE);
      Bits voice = adopt(during, opens, T102Message.of(T102Message.Kind.VOICE));
      Bits end = adopt(during, NxdnComposer::isRelease, T102Message.of(T102Message.Kind.END));
      return new NxdnVoice(this, voice, end, List.of(), speech);
    }
    CallHead head = NxdnCalls.head(call);
    Bits vcall =
        adopt(
            during,
            pdu ->
                pdu instanceof CallMessage.Vcall heard
                    && heard.head().source() == head.source()
                    && heard.head().target() == head.target(),
            new CallMessage.Vcall(withRate(head), NxdnCalls.cipher(call)));
    Bits release = adopt(during, NxdnComposer::isRelease, new CallMessage.TxRel(head));

    Optional<TalkerAlias> alias = call.alias().filter(text -> !hasParts).map(TalkerAlias::new);
    during.removeIf(
        message -> message.pdu() instanceof TalkerAlias heard && alias.equals(Optional.of(heard)));
    return new NxdnVoice(
        this, vcall, release, alias.map(NxdnComposer::partsOf).orElse(List.of()), speech);
  }

  /** The first such message as it was heard, or else our own. Its copies leave the list. */
  private static Bits adopt(List<Message> during, Predicate<Pdu> wanted, Pdu own) {
    Message heard =
        during.stream().filter(message -> wanted.test(message.pdu())).findFirst().orElse(null);
    if (heard == null) {
      return own.toBits();
    }
    Bits bits = slow(heard.payload());
    during.removeIf(message -> wanted.test(message.pdu()) && slow(message.payload()).equals(bits));
    return bits;
  }

  private static Bits slow(Bits message) {
    return message.length() < NxdnVoice.SACCH_BITS
        ? message.padTo(NxdnVoice.SACCH_BITS)
        : message.slice(0, NxdnVoice.SACCH_BITS);
  }

  @Override
  public List<AirFrame> text(CallInfo call, String text) {
    checkArgument(protocol != Protocol.T102, "T102 has no common format for text");
    checkArgument(!call.has(CallInfo.Flag.ENCRYPTED), "NXDN text is sent in clear only");
    CallHead head = withRate(NxdnCalls.head(call));
    return packet(DataPacket.ofText(head, text).split(DataPacket.Bearer.UDCH, false));
  }

  /** All the fragments of a packet in one transmission. */
  public List<AirFrame> packet(List<DataFragment> fragments) {
    return messages(
        fragments.get(0).header().head(),
        fragments.stream().flatMap(fragment -> fragment.messages().stream()).toList());
  }

  /** Messages and a release: those of a data call in UDCHs, and all others in FACCH1s. */
  public List<AirFrame> messages(CallHead head, List<? extends NxdnMessage> messages) {
    NxdnMessage release = new CallMessage.TxRel(head.withOption(0));
    List<AirFrame> frames = new ArrayList<>(List.of(new Preamble()));
    if (messages.get(0) instanceof DataMessage.DcallHeader) {
      messages.forEach(message -> frames.add(data(Lich.Content.UDCH, message)));
      frames.add(data(Lich.Content.FACCH2, release));
    } else if (messages.get(0) instanceof DataMessage.DcallAck ack) {
      // A UDCH is its only channel (table 6.4-1).
      frames.add(data(Lich.Content.UDCH, ack));
      frames.add(data(Lich.Content.FACCH2, release));
    } else {
      for (int i = 0; i < messages.size(); i += 2) {
        Pdu second = i + 1 < messages.size() ? messages.get(i + 1) : idle;
        frames.add(single(messages.get(i).toBits(), second.toBits()));
      }
      frames.add(single(release.toBits(), release.toBits()));
    }
    return frames;
  }

  @Override
  public List<Cue> arrange(List<Message> messages) {
    return new NxdnArranger(this, ran, repeater, messages).cues();
  }

  @Override
  public BuiltPdu build(PduOrder order) {
    return protocol == Protocol.T102
        ? NxdnOrders.t102(order)
        : NxdnOrders.nxdn(order, this::withRate);
  }

  @Override
  public List<String> warnings(CallInfo call) {
    boolean isT102 = protocol == Protocol.T102;
    List<String> warnings = Composer.unsent(call, isT102 ? "T102" : "NXDN", !isT102);
    if (call.has(CallInfo.Flag.BROADCAST) && !isT102) {
      warnings.add("conventional NXDN has no broadcast call, so it is sent as a group call");
    }
    return warnings;
  }

  @Override
  public boolean needsBaseStation(Message message) {
    return message.pdu() instanceof BroadcastMessage
        || message.pdu() instanceof TrunkingMessage.Assignment;
  }

  @Override
  public Carrier carrier(SymbolSink air) {
    return new NxdnCarrier(air);
  }

  /** The head with the call option that names this bit rate. */
  public CallHead withRate(CallHead head) {
    return head.withOption(isWide() ? CallHead.OPTION_9600 : CallHead.OPTION_4800);
  }

  /** Half 0 or 1 of a frame's speech. */
  static Half half(List<VoiceFrame> voice, int half) {
    return new Half.Voice(voice.get(2 * half), voice.get(2 * half + 1));
  }

  /** The messages that carry a name; none for any other PDU. */
  static List<Bits> partsOf(Pdu pdu) {
    List<? extends Pdu> parts = List.of();
    if (pdu instanceof TalkerAlias alias) {
      parts = alias.parts();
    } else if (pdu instanceof OperatorAlias alias) {
      parts = alias.parts(0);
    } else if (pdu instanceof StationId id) {
      parts = id.parts(NxdnVoice.FACCH1_BITS / 8);
    }
    return parts.stream().map(Pdu::toBits).toList();
  }

  static boolean isPart(Pdu pdu) {
    return pdu instanceof NxdnMessage.TalkerAliasPart
        || pdu instanceof NxdnMessage.StationIdPart
        || pdu instanceof OperatorMessage.OperatorAliasPart;
  }

  static boolean isRelease(Pdu pdu) {
    return pdu instanceof CallMessage.TxRel
        || pdu instanceof CallMessage.TxRelEx
        || pdu instanceof TrunkingMessage.Disc
        || pdu instanceof OperatorMessage.OperatorEnd
        || is(pdu, T102Message.Kind.END);
  }

  private static boolean is(Pdu pdu, T102Message.Kind kind) {
    return pdu instanceof T102Message message && message.kind() == kind;
  }

  boolean isWide() {
    return protocol == Protocol.NXDN96;
  }

  Pdu idle() {
    return idle;
  }

  List<Sacch> superframe(Bits message) {
    return Sacch.superframe(ran, new NxdnMessage.Raw(message));
  }

  AirFrame traffic(Lich.Content content, Sacch sacch, Half first, Half second) {
    return new NxdnFrame.Traffic(lich(content), sacch, first, second);
  }

  AirFrame single(Bits first, Bits second) {
    return traffic(
        Lich.Content.SINGLE,
        Sacch.single(ran, idle),
        new Half.Facch1(first),
        new Half.Facch1(second));
  }

  private AirFrame data(Lich.Content content, Pdu message) {
    return new NxdnFrame.Data(lich(content), ran, message.toBits());
  }

  private Lich lich(Lich.Content content) {
    return Lich.of(Lich.RfChannel.RDCH, content, repeater);
  }
}
