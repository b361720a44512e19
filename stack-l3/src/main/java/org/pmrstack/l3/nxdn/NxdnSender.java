package org.pmrstack.l3.nxdn;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Iterator;
import java.util.List;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.arib.T102Message;
import org.pmrstack.l2.nxdn.CallHead;
import org.pmrstack.l2.nxdn.CallMessage;
import org.pmrstack.l2.nxdn.DataFragment;
import org.pmrstack.l2.nxdn.DataPacket;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.NxdnFrame;
import org.pmrstack.l2.nxdn.NxdnMessage;
import org.pmrstack.l2.nxdn.Sacch;
import org.pmrstack.l2.nxdn.TalkerAlias;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.air.Sender;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

/** Sends conventional calls of NXDN at either rate, and of T102 (TS 1-A clause 4.3.2.2). */
final class NxdnSender implements Sender {
  private final Protocol protocol;
  private final int ran;
  private final boolean repeater;

  NxdnSender(Protocol protocol, int ran, boolean repeater) {
    String name = protocol == Protocol.T102 ? "a T102 user code" : "a RAN";
    checkArgument(ran >= 0 && ran <= 63, "%s is 0 to 63, not %s", name, ran);
    this.protocol = protocol;
    this.ran = ran;
    this.repeater = repeater;
  }

  @Override
  public void sendVoice(CallInfo call, Iterator<VoiceFrame> speech, SymbolSink air) {
    if (protocol == Protocol.T102) {
      DcrSender.requireBare(call, "T102");
      checkArgument(
          !call.has(CallInfo.Flag.ENCRYPTED) && !call.details().containsKey("call_sign"),
          "T102 has no common way to send a call sign or to mark encryption");
      Script script =
          new Script(
              T102Message.of(T102Message.Kind.IDLE),
              T102Message.of(T102Message.Kind.VOICE),
              T102Message.of(T102Message.Kind.END),
              List.of());
      send(script, speech, air);
    } else {
      CallHead head = NxdnCalls.head(call);
      List<NxdnMessage.TalkerAliasPart> alias =
          call.details().get("alias") instanceof String text
              ? new TalkerAlias(text).parts()
              : List.of();
      Pdu vcall = new CallMessage.Vcall(withRate(head), NxdnCalls.cipher(call));
      send(
          new Script(new NxdnMessage.Idle(), vcall, new CallMessage.TxRel(head), alias),
          speech,
          air);
    }
  }

  @Override
  public void sendText(CallInfo call, String text, SymbolSink air) {
    checkArgument(protocol != Protocol.T102, "T102 has no common format for text");
    checkArgument(!call.has(CallInfo.Flag.ENCRYPTED), "NXDN text is sent in clear only");
    CallHead head = NxdnCalls.head(call);
    Bits release = dataFrame(Lich.Content.FACCH2, new CallMessage.TxRel(head));
    List<DataFragment> fragments =
        DataPacket.ofText(withRate(head), text).split(DataPacket.Bearer.UDCH, false);
    air.send(Framing.PREAMBLE);
    for (DataFragment fragment : fragments) {
      fragment.messages().forEach(message -> air.send(dataFrame(Lich.Content.UDCH, message)));
    }
    air.send(release);
  }

  /** The messages of one voice call. */
  private record Script(Pdu idle, Pdu call, Pdu release, List<? extends Pdu> alias) {}

  private void send(Script script, Iterator<VoiceFrame> speech, SymbolSink air) {
    Sacch single = Sacch.single(ran, script.idle);
    List<Sacch> quarters = Sacch.superframe(ran, script.call);
    Half call = Half.Facch1.of(script.call);
    Half release = Half.Facch1.of(script.release);
    Iterator<Half> alias = script.alias.stream().<Half>map(Half.Facch1::of).iterator();

    air.send(Framing.PREAMBLE);
    air.send(frame(Lich.Content.SINGLE, single, call, call));
    // The alias has a superframe to itself, so that speech starts where a scrambler expects it to.
    int beforeSpeech = script.alias.isEmpty() ? 0 : quarters.size();
    for (long i = 0; i < beforeSpeech || isSpare(i) || speech.hasNext(); i++) {
      Sacch sacch = quarters.get((int) (i % quarters.size()));
      if (i < beforeSpeech || isSpare(i)) {
        air.send(
            frame(Lich.Content.FACCH1_FACCH1, sacch, nextOr(alias, call), nextOr(alias, call)));
      } else {
        air.send(frame(Lich.Content.VOICE_VOICE, sacch, nextHalf(speech), nextHalf(speech)));
      }
    }
    air.send(frame(Lich.Content.SINGLE, single, release, release));
  }

  /** The next 40 ms of speech, or of silence once it has ended. */
  static Half nextHalf(Iterator<VoiceFrame> speech) {
    return new Half.Voice(nextOr(speech, VoiceFrame.SILENCE), nextOr(speech, VoiceFrame.SILENCE));
  }

  private static <T> T nextOr(Iterator<T> items, T filling) {
    return items.hasNext() ? items.next() : filling;
  }

  /** At 9600 bit/s, half-rate speech needs only every second frame. */
  private boolean isSpare(long frame) {
    return protocol == Protocol.NXDN96 && frame % 2 == 1;
  }

  private CallHead withRate(CallHead head) {
    return head.withOption(
        protocol == Protocol.NXDN96 ? CallHead.OPTION_9600 : CallHead.OPTION_4800);
  }

  private Bits frame(Lich.Content content, Sacch sacch, Half first, Half second) {
    return new NxdnFrame.Traffic(lich(content), sacch, first, second).encode();
  }

  private Bits dataFrame(Lich.Content content, NxdnMessage message) {
    return new NxdnFrame.Data(lich(content), ran, message.toBits()).encode();
  }

  private Lich lich(Lich.Content content) {
    return Lich.of(Lich.RfChannel.RDCH, content, repeater);
  }
}
