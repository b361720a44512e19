package org.pmrstack.l3.nxdn.tx;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.arib.T102Message;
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
import org.pmrstack.l2.nxdn.TalkerAlias;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.nxdn.NxdnCalls;
import org.pmrstack.l3.tx.Composer;
import org.pmrstack.l3.tx.SpeechSource;
import org.pmrstack.l3.tx.VoiceTransmission;

/** Lays out conventional transmissions of NXDN and of T102 (TS 1-A clause 4.3.2.2). */
public final class NxdnComposer implements Composer {
  static final int VOICE_PER_FRAME = 4;
  private static final int PER_SUPERFRAME = 4;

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
  public VoiceTransmission voice(CallInfo call, SpeechSource speech) {
    if (protocol == Protocol.T102) {
      DcrComposer.requireBare(call, "T102");
      checkArgument(
          !call.has(CallInfo.Flag.ENCRYPTED) && call.callSign().isEmpty(),
          "T102 has no common way to send a call sign or to mark encryption");
      return voice(
          T102Message.of(T102Message.Kind.VOICE),
          T102Message.of(T102Message.Kind.END),
          List.of(),
          speech);
    }
    CallHead head = NxdnCalls.head(call);
    return voice(
        new CallMessage.Vcall(withRate(head), NxdnCalls.cipher(call)),
        new CallMessage.TxRel(head),
        call.alias().map(alias -> new TalkerAlias(alias).parts()).orElse(List.of()),
        speech);
  }

  private VoiceTransmission voice(
      Pdu call, Pdu release, List<? extends Pdu> alias, SpeechSource speech) {
    List<Sacch> quarters = Sacch.superframe(ran, call);
    Iterator<? extends Pdu> parts = alias.iterator();
    // The alias has a superframe to itself, so that speech starts where a scrambler expects it to.
    int beforeSpeech = alias.isEmpty() ? 0 : PER_SUPERFRAME;
    return new VoiceTransmission(List.of(new Preamble(), single(call, call)), speech) {
      /** At 9600 bit/s, half-rate speech needs only every second frame. */
      @Override
      protected int speechIn(int index) {
        boolean spare = protocol == Protocol.NXDN96 && index % 2 == 1;
        return spare || index < beforeSpeech ? 0 : VOICE_PER_FRAME;
      }

      @Override
      protected AirFrame body(int index, List<VoiceFrame> voice) {
        Sacch sacch = quarters.get(index % PER_SUPERFRAME);
        return voice.isEmpty()
            ? new NxdnFrame.Traffic(lich(Lich.Content.FACCH1_FACCH1), sacch, facch1(), facch1())
            : new NxdnFrame.Traffic(
                lich(Lich.Content.VOICE_VOICE), sacch, half(voice, 0), half(voice, 1));
      }

      /** Real radios release in the middle of a superframe too. */
      @Override
      protected boolean mayEndAfter(int frames) {
        return speechIn(frames) > 0;
      }

      @Override
      protected List<AirFrame> closing(int frames) {
        return List.of(single(release, release));
      }

      private Half facch1() {
        return Half.Facch1.of(parts.hasNext() ? parts.next() : call);
      }
    };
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
      frames.add(data(Lich.Content.FACCH2, ack));
      frames.add(data(Lich.Content.FACCH2, release));
    } else {
      for (int i = 0; i < messages.size(); i += 2) {
        frames.add(single(messages.get(i), i + 1 < messages.size() ? messages.get(i + 1) : idle));
      }
      frames.add(single(release, release));
    }
    return frames;
  }

  /** The head with the call option that names this bit rate. */
  public CallHead withRate(CallHead head) {
    return head.withOption(
        protocol == Protocol.NXDN96 ? CallHead.OPTION_9600 : CallHead.OPTION_4800);
  }

  /** Half 0 or 1 of a frame's speech. */
  static Half half(List<VoiceFrame> voice, int half) {
    return new Half.Voice(voice.get(2 * half), voice.get(2 * half + 1));
  }

  private AirFrame single(Pdu first, Pdu second) {
    return new NxdnFrame.Traffic(
        lich(Lich.Content.SINGLE),
        Sacch.single(ran, idle),
        Half.Facch1.of(first),
        Half.Facch1.of(second));
  }

  private AirFrame data(Lich.Content content, Pdu message) {
    return new NxdnFrame.Data(lich(content), ran, message.toBits());
  }

  private Lich lich(Lich.Content content) {
    return Lich.of(Lich.RfChannel.RDCH, content, repeater);
  }
}
