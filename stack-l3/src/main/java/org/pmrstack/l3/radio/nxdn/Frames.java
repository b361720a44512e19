package org.pmrstack.l3.radio.nxdn;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.nxdn.CallHead;
import org.pmrstack.l2.nxdn.CallMessage;
import org.pmrstack.l2.nxdn.DataMessage;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.NxdnFrame;
import org.pmrstack.l2.nxdn.NxdnMessage;
import org.pmrstack.l2.nxdn.Preamble;
import org.pmrstack.l2.nxdn.Sacch;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.radio.control.Talk;

/**
 * A handheld's conventional transmissions in NXDN and T102 (TS 1-A clause 4.3.2.2).
 *
 * @param wide whether the rate is 9600 bit/s, at which speech needs only every second frame
 */
record Frames(int ran, boolean wide) {
  private static final int PER_SUPERFRAME = 4;

  /** The next 40 ms of speech. */
  static Half speech(Talk talk) {
    List<VoiceFrame> two = talk.take(2);
    return new Half.Voice(two.get(0), two.get(1));
  }

  Iterator<AirFrame> voice(Talk talk, Pdu idle, Pdu call, Pdu release) {
    List<Sacch> quarters = Sacch.superframe(ran, call);
    Half name = Half.Facch1.of(call);
    return talk.transmission(
        List.of(new Preamble(), single(idle, call, call)),
        PER_SUPERFRAME,
        1,
        index -> {
          Sacch sacch = quarters.get(index % PER_SUPERFRAME);
          return wide && index % 2 == 1
              ? traffic(Lich.Content.FACCH1_FACCH1, sacch, name, name)
              : traffic(Lich.Content.VOICE_VOICE, sacch, speech(talk), speech(talk));
        },
        count -> List.of(single(idle, release, release)));
  }

  /** Messages and a release: those of a data call in UDCHs, and all others in FACCH1s. */
  List<AirFrame> messages(CallHead head, List<? extends NxdnMessage> messages) {
    NxdnMessage release = new CallMessage.TxRel(head.withOption(0));
    NxdnMessage idle = new NxdnMessage.Idle();
    List<AirFrame> frames = new ArrayList<>();
    if (messages.get(0) instanceof DataMessage.DcallHeader) {
      messages.forEach(message -> frames.add(data(Lich.Content.UDCH, message)));
      frames.add(data(Lich.Content.FACCH2, release));
    } else if (messages.get(0) instanceof DataMessage.DcallAck ack) {
      frames.add(data(Lich.Content.FACCH2, ack));
      frames.add(data(Lich.Content.FACCH2, release));
    } else {
      for (int i = 0; i < messages.size(); i += 2) {
        frames.add(
            single(idle, messages.get(i), i + 1 < messages.size() ? messages.get(i + 1) : idle));
      }
      frames.add(single(idle, release, release));
    }
    frames.add(0, new Preamble());
    return frames;
  }

  private AirFrame single(Pdu idle, Pdu first, Pdu second) {
    return traffic(
        Lich.Content.SINGLE,
        Sacch.single(ran, idle),
        Half.Facch1.of(first),
        Half.Facch1.of(second));
  }

  private AirFrame data(Lich.Content content, Pdu message) {
    return new NxdnFrame.Data(lich(content), ran, message.toBits());
  }

  private static AirFrame traffic(Lich.Content content, Sacch sacch, Half first, Half second) {
    return new NxdnFrame.Traffic(lich(content), sacch, first, second);
  }

  private static Lich lich(Lich.Content content) {
    return Lich.of(Lich.RfChannel.RDCH, content, false);
  }
}
