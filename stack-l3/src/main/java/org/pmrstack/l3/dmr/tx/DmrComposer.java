package org.pmrstack.l3.dmr.tx;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.Centre;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Embedded;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.ReverseBurst;
import org.pmrstack.l2.dmr.ReverseChannel;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.app.TextMessage;
import org.pmrstack.l2.dmr.csbk.Csbk;
import org.pmrstack.l2.dmr.csbk.Tier3;
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l2.dmr.data.Packet;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.dmr.data.Segmenter;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.ShortLc;
import org.pmrstack.l2.dmr.lc.TalkerAlias;
import org.pmrstack.l3.dmr.DmrCalls;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.tx.BuiltPdu;
import org.pmrstack.l3.tx.Carrier;
import org.pmrstack.l3.tx.Composer;
import org.pmrstack.l3.tx.Cue;
import org.pmrstack.l3.tx.Given;
import org.pmrstack.l3.tx.PduOrder;
import org.pmrstack.l3.tx.SpeechSource;
import org.pmrstack.l3.tx.VoiceTransmission;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

/**
 * Lays out the bursts of one timeslot, as a handheld or a repeater sends them. The detail {@code
 * text_format} chooses the form of a text.
 */
public final class DmrComposer implements Composer {
  /** Frames in which a repeater holds the slot after a call. */
  private static final int HANG_FRAMES = 2;

  /** Other decoders lose a handheld's first burst, and real handhelds send two headers or three. */
  private static final int HANDHELD_HEADERS = 2;

  static final int DATA_PREAMBLES = 2;

  /** GPS Info's code for an unknown error. */
  private static final int ERROR_UNKNOWN = 7;

  /** Where table A.1 of TS 102 361-1 reserves addresses, and where its all-calls start. */
  private static final int FIRST_RESERVED = 0xFFFCE0;

  private static final int FIRST_GATEWAY = 0xFFFEE0;
  private static final int FIRST_UNADDRESSED = 0xFFFFE0;
  private static final int FIRST_ALL_CALL = 0xFFFFF0;
  private static final int ALL_SITE_COLOUR_CODE = 15;

  private final Framing framing;
  private final int colourCode;

  /** Checks the colour code. */
  public DmrComposer(Framing framing, int colourCode) {
    checkArgument(colourCode >> 4 == 0, "the colour code must be 0 to 15, not %s", colourCode);
    this.framing = framing;
    this.colourCode = colourCode;
  }

  /** Payloads after so many preambles, which give sleeping and scanning radios time to arrive. */
  public static List<Payload> afterPreambles(List<Payload> payloads, CallInfo call, int count) {
    Parties to = DmrCalls.parties(call);
    boolean data = call.service() == CallInfo.Service.DATA;
    List<Payload> all = new ArrayList<>(payloads);
    for (int i = 0; i < count; i++) {
      all.add(
          0, new Csbk.Preamble(data, to.group(), all.size(), to.target(), to.source()).toPayload());
    }
    return all;
  }

  public List<AirFrame> bursts(List<Payload> payloads) {
    return payloads.stream()
        .<AirFrame>map(payload -> new DataBurst(framing.dataSync(), colourCode, payload))
        .toList();
  }

  @Override
  public VoiceTransmission voice(CallInfo call, SpeechSource speech) {
    LinkControl.VoiceUser lc = DmrCalls.linkControl(call);
    int hang = lc.options().broadcast() ? 0 : hangFrames();
    return voice(lc.toBits(), List.of(), detailsOf(call), hang, speech);
  }

  /** Terminators in a repeater's hang time are messages of their own here. */
  @Override
  public VoiceTransmission replay(CallInfo call, List<Message> during, SpeechSource speech) {
    Bits lc =
        during.stream()
            .filter(
                message ->
                    message.pdu() instanceof LinkControl.VoiceUser user
                        && call.source().equals(OptionalInt.of(user.source()))
                        && call.target().equals(OptionalInt.of(user.target())))
            .map(Message::payload)
            .findFirst()
            .orElseGet(
                () ->
                    call.source().isEmpty() && call.target().isEmpty()
                        ? null
                        : DmrCalls.linkControl(call).toBits());
    during.removeIf(message -> message.payload().equals(lc));
    List<Message> privacy =
        during.stream()
            .filter(message -> message.pdu().type().equals(DataType.PI_HEADER.id()))
            .toList();
    during.removeAll(privacy);
    boolean hasParts =
        during.stream().anyMatch(message -> message.pdu() instanceof LinkControl.TalkerAliasPart);
    during.removeIf(message -> hasParts && message.pdu() instanceof TalkerAlias);
    Map<String, Object> details = new HashMap<>(call.details());
    for (Message message : during) {
      if (hasParts || message.pdu() instanceof TalkerAlias) {
        details.remove("alias");
      }
      if (message.pdu() instanceof LinkControl && message.position().isPresent()) {
        details.remove("latitude");
      }
    }
    CallInfo rest =
        new CallInfo(
            call.service(), call.source(), call.target(), call.group(), call.flags(), details);
    List<Payload> afterHeader =
        privacy.stream().map(pi -> Payload.of(DataType.PI_HEADER, pi.payload())).toList();
    return voice(lc, afterHeader, detailsOf(rest), 0, speech);
  }

  VoiceTransmission voice(
      @Nullable Bits lc,
      List<Payload> afterHeader,
      List<Bits> details,
      int hang,
      SpeechSource speech) {
    List<Payload> opening = new ArrayList<>(afterHeader);
    Payload end = Payload.IDLE;
    if (lc != null) {
      int headers = isRepeater() ? 1 : HANDHELD_HEADERS;
      opening.addAll(0, Collections.nCopies(headers, Payload.of(DataType.VOICE_LC_HEADER, lc)));
      end = Payload.of(DataType.TERMINATOR_WITH_LC, lc);
    }
    return new DmrVoice(
        bursts(opening),
        lc,
        details,
        bursts(Collections.nCopies(1 + hang, end)),
        this::centres,
        speech);
  }

  @Override
  public List<AirFrame> text(CallInfo call, String text) {
    Given details = Given.of(Maps.transformValues(call.details(), Object::toString));
    TextMessage.Format format = details.choice("text_format", TextMessage.Format.MOTOROLA);
    Packet packet = new TextMessage(format, text).toPacket(DmrCalls.parties(call));
    List<Payload> payloads = afterPreambles(directed(packet).toPayloads(), call, DATA_PREAMBLES);
    payloads.addAll(Collections.nCopies(hangFrames(), Payload.IDLE));
    return bursts(payloads);
  }

  @Override
  public List<Cue> arrange(List<Message> messages) {
    return new DmrArranger(this, messages).cues();
  }

  @Override
  public BuiltPdu build(PduOrder order) {
    return DmrOrders.build(order);
  }

  @Override
  public List<String> warnings(CallInfo call) {
    List<String> warnings = new ArrayList<>();
    int source = call.source().orElse(1);
    int target = call.target().orElse(1);
    if (source == 0
        || (source >= FIRST_RESERVED && source < FIRST_GATEWAY)
        || source >= FIRST_ALL_CALL) {
      warnings.add("DMR reserves the address " + source + ", so radios may ignore it as a source");
    }
    int reservedEnd = call.group().orElse(false) ? FIRST_UNADDRESSED : FIRST_GATEWAY;
    if (target == 0 || (target >= FIRST_RESERVED && target < reservedEnd)) {
      warnings.add("DMR reserves the address " + target + ", so radios may ignore it as a target");
    }
    if (DmrCalls.isAllCall(call) && call.has(CallInfo.Flag.OPEN_CHANNEL)) {
      warnings.add("an all-call cannot be an open channel call, and is sent as a broadcast");
    }
    if (colourCode == ALL_SITE_COLOUR_CODE
        && (framing == Framing.DIRECT_SLOT_1 || framing == Framing.DIRECT_SLOT_2)) {
      warnings.add("TDMA direct mode reserves colour code 15 for channel timing");
    }
    return warnings;
  }

  /** A CSBK's opcode 56 is a grant only if a base station sends it. */
  @Override
  public boolean needsBaseStation(Message message) {
    return message.pdu() instanceof ShortLc
        || (message.pdu() instanceof Tier3.ChannelGrant
            && Csbk.decode(message.payload(), false) instanceof Csbk.BsOutboundActivation);
  }

  @Override
  public Carrier carrier(SymbolSink air) {
    return new DmrCarrier(isRepeater(), colourCode, air);
  }

  /** A packet of ours with the opcode of the way that it goes, if it is unified data transport. */
  Packet directed(Packet packet) {
    return isRepeater() && packet.header() instanceof DataHeader.Udt udt
        ? Segmenter.udt(Parties.of(udt), udt.format(), true, packet.data())
        : packet;
  }

  /** A base station embeds a command, and a radio sends it as a short burst. */
  AirFrame command(ReverseChannel command) {
    return isRepeater()
        ? new DataBurst(command.toEmbedded(colourCode), colourCode, Payload.IDLE)
        : new ReverseBurst(colourCode, command);
  }

  private boolean isRepeater() {
    return framing == Framing.REPEATER;
  }

  private int hangFrames() {
    return isRepeater() ? HANG_FRAMES : 0;
  }

  private List<Centre> centres(@Nullable Bits lc) {
    if (lc != null) {
      return Superframe.centres(framing.voiceSync(), colourCode, lc);
    }
    List<Centre> centres =
        new ArrayList<>(Collections.nCopies(Superframe.BURSTS, Embedded.empty(colourCode)));
    centres.set(0, framing.voiceSync());
    return centres;
  }

  private static List<Bits> detailsOf(CallInfo call) {
    List<LinkControl> details = new ArrayList<>();
    call.position()
        .ifPresent(
            at ->
                details.add(
                    LinkControl.GpsInfo.ofDegrees(at.latitude(), at.longitude(), ERROR_UNKNOWN)));
    call.alias().ifPresent(alias -> details.addAll(TalkerAlias.of(alias).parts()));
    return details.stream().map(Pdu::toBits).toList();
  }
}
