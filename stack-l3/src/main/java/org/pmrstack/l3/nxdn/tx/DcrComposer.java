package org.pmrstack.l3.nxdn.tx;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.arib.DcrFrame;
import org.pmrstack.l2.arib.DcrSacch;
import org.pmrstack.l2.arib.MakerData;
import org.pmrstack.l2.arib.Pich;
import org.pmrstack.l2.arib.Rich;
import org.pmrstack.l2.arib.SelectiveCall;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.nxdn.NxdnCodes;
import org.pmrstack.l2.nxdn.Preamble;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.tx.BuiltPdu;
import org.pmrstack.l3.tx.Carrier;
import org.pmrstack.l3.tx.Composer;
import org.pmrstack.l3.tx.Cue;
import org.pmrstack.l3.tx.PduOrder;
import org.pmrstack.l3.tx.SpeechSource;
import org.pmrstack.l3.tx.VoiceTransmission;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

/** Lays out DCR's voice calls: a sync frame with the call sign, the speech, and an end frame. */
public final class DcrComposer implements Composer {
  /** The sync frame must hold a call sign, and no radio has this one. */
  private static final String NO_CALL_SIGN = "000000000";

  /** The end frame and half a frame of speech. */
  private static final double TAIL_SECONDS = 0.12;

  private final int userCode;

  /** Checks the user code. */
  public DcrComposer(int userCode, boolean repeater) {
    checkArgument(
        userCode >= 0 && userCode <= 511, "a DCR user code is 0 to 511, not %s", userCode);
    checkArgument(!repeater, "DCR has no frame that marks a repeater");
    this.userCode = userCode;
  }

  /** Refuses what the ARIB systems have no field for. */
  static void requireBare(CallInfo call, String system) {
    checkArgument(
        call.source().isEmpty() && call.target().isEmpty(),
        "%s has no addresses: leave them out, and choose a user code",
        system);
    checkArgument(!call.has(CallInfo.Flag.EMERGENCY), "%s cannot mark an emergency", system);
  }

  @Override
  public VoiceTransmission replay(CallInfo call, List<Message> heard, SpeechSource speech) {
    // Only a selective call names its parties.
    if (heard.stream().noneMatch(message -> message.pdu() instanceof SelectiveCall)) {
      requireBare(call, "DCR");
    }
    int privacy = call.has(CallInfo.Flag.ENCRYPTED) ? 1 : 0;
    Half callSign =
        Half.Facch1.of(
            adopt(heard, Pich.class, any -> true, new Pich(call.callSign().orElse(NO_CALL_SIGN))));
    DcrSacch during =
        adopt(
            heard,
            DcrSacch.First.class,
            unit -> unit.informationType() != DcrSacch.END,
            new DcrSacch.First(0, DcrSacch.VOICE, privacy, userCode, 0));
    DcrSacch end =
        adopt(
            heard,
            DcrSacch.First.class,
            unit -> unit.informationType() == DcrSacch.END,
            new DcrSacch.First(0, DcrSacch.END, privacy, userCode, 0));
    AirFrame sync = new DcrFrame(Rich.SYNC, during, callSign, Half.UNUSED);
    return new VoiceTransmission(List.of(new Preamble(), sync), speech) {
      @Override
      protected int speechIn(int index) {
        return NxdnComposer.VOICE_PER_FRAME;
      }

      @Override
      protected AirFrame body(int index, List<VoiceFrame> voice) {
        DcrSacch sacch =
            takeRider(bits -> bits.length() == NxdnCodes.SACCH.dataBits())
                .map(DcrSacch::decode)
                .orElse(during);
        Half second = NxdnComposer.half(voice, 1);
        return takeRider(bits -> bits.length() != NxdnCodes.SACCH.dataBits())
            .map(data -> new DcrFrame(Rich.DATA_VOICE, sacch, new Half.Facch1(data), second))
            .orElseGet(() -> new DcrFrame(Rich.VOICE, sacch, NxdnComposer.half(voice, 0), second));
      }

      @Override
      protected List<Bits> piecesOf(Message message) {
        boolean rides =
            message.pdu() instanceof MakerData
                || message.pdu() instanceof SelectiveCall
                || (message.pdu() instanceof DcrSacch unit
                    && unit.informationType() != DcrSacch.END);
        return rides ? List.of(message.payload()) : List.of();
      }

      @Override
      public double tailSeconds() {
        return TAIL_SECONDS;
      }

      @Override
      protected boolean mayEndAfter(int frames) {
        return true;
      }

      @Override
      protected List<AirFrame> closing(int frames) {
        return List.of(new DcrFrame(Rich.EMPTY, end, Half.UNUSED, Half.UNUSED));
      }
    };
  }

  @Override
  public List<AirFrame> text(CallInfo call, String text) {
    throw new IllegalArgumentException("DCR has no common format for text");
  }

  /** A frame for each SACCH, with the call sign or data that was heard at the same time. */
  @Override
  public List<Cue> arrange(List<Message> messages) {
    List<Cue> cues = new ArrayList<>();
    for (Deque<Message> rest = new ArrayDeque<>(messages); !rest.isEmpty(); ) {
      double seconds = rest.element().time().seconds();
      int maker = rest.element().pdu() instanceof SelectiveCall ? SelectiveCall.MAKER : 0;
      DcrSacch sacch = new DcrSacch.First(0, DcrSacch.IDLE, 0, userCode, maker);
      if (rest.element().pdu() instanceof DcrSacch heard) {
        sacch = heard;
        rest.remove();
      }
      Message block = rest.peek();
      DcrFrame frame = new DcrFrame(Rich.EMPTY, sacch, Half.UNUSED, Half.UNUSED);
      if (block != null
          && block.time().seconds() == seconds
          && !(block.pdu() instanceof DcrSacch)) {
        Half half = new Half.Facch1(rest.remove().payload());
        frame =
            block.pdu() instanceof Pich
                ? new DcrFrame(Rich.SYNC, sacch, half, Half.UNUSED)
                : new DcrFrame(Rich.DATA, sacch, half, half);
      }
      cues.add(new Cue(seconds, List.of(frame)));
    }
    return cues;
  }

  @Override
  public BuiltPdu build(PduOrder order) {
    return NxdnOrders.dcr(order);
  }

  @Override
  public List<String> warnings(CallInfo call) {
    return Composer.unsent(call, "DCR", false);
  }

  @Override
  public Carrier carrier(SymbolSink air) {
    return new NxdnCarrier(air);
  }

  /** The first such PDU that was heard, or else our own. Its copies leave the list. */
  private static <P extends Pdu> P adopt(
      List<Message> heard, Class<P> type, Predicate<P> wanted, P own) {
    P chosen =
        heard.stream()
            .map(Message::pdu)
            .filter(type::isInstance)
            .map(type::cast)
            .filter(wanted)
            .findFirst()
            .orElse(own);
    heard.removeIf(message -> message.pdu().equals(chosen));
    return chosen;
  }
}
