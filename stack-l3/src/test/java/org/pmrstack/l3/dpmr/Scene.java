package org.pmrstack.l3.dpmr;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l2.dpmr.DpmrFrame;
import org.pmrstack.l2.dpmr.End;
import org.pmrstack.l2.dpmr.EndFrame;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.dpmr.SlowData;
import org.pmrstack.l2.dpmr.Traffic;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.SymbolReceiver;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** Builds dPMR transmissions, and collects what a receiver makes of them. */
final class Scene {
  static final int SOURCE = 11206075;
  static final int TARGET = 1806845;
  static final EndFrame END = new EndFrame(End.NORMAL, EndFrame.Scrambling.RESTART);

  final List<Event> events = new ArrayList<>();

  static HeaderFrame header(Header.Type type, Communication.Mode mode) {
    return new HeaderFrame(3, Header.of(type, SOURCE, TARGET, Communication.of(mode)));
  }

  static HeaderFrame start(Communication.Mode mode) {
    return header(Header.Type.COMMUNICATION_START, mode);
  }

  /** The header and so many frames of random speech, with this slow data. */
  static List<DpmrFrame> speech(HeaderFrame opening, int frames, Bits slowData) {
    Random random = new Random(1);
    boolean slow =
        opening.header().communication().mode() == Communication.Mode.VOICE_AND_SLOW_DATA;
    List<DpmrFrame> sent = new ArrayList<>(List.of(opening));
    for (int i = 0; i < frames; i++) {
      List<VoiceFrame> voice =
          Stream.generate(() -> new VoiceFrame(Bits.of(random.nextLong(), 49))).limit(4).toList();
      int field = slow ? SlowData.of(slowData, i).toField() : 0;
      sent.add(PayloadFrame.of(opening, i, field, Traffic.encodeVoice(voice)));
    }
    return sent;
  }

  static Bits bits(List<? extends DpmrFrame> frames) {
    return Bits.concat(frames.stream().map(DpmrFrame::encode).toList());
  }

  static Bits ended(List<? extends DpmrFrame> frames) {
    return Bits.concat(bits(frames), END.encode());
  }

  /** These bits with a stretch replaced by noise. */
  static Bits ruin(Bits sent, int from, int to) {
    Random random = new Random(from);
    return sent.flip(IntStream.range(from, to).filter(i -> random.nextBoolean()).toArray());
  }

  static Scene hear(Bits... parts) {
    return hear(SoftBits.of(Bits.concat(parts)));
  }

  static Scene hear(SoftBits dibits) {
    Scene air = new Scene();
    SymbolReceiver receiver = new SymbolReceiver(Set.of(Protocol.DPMR), air.events::add);
    receiver.push(dibits);
    receiver.pause(400);
    receiver.flush();
    return air;
  }

  <T extends Event> List<T> all(Class<T> kind) {
    return events.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  <T extends Pdu> List<T> pdus(Class<T> kind) {
    return all(Message.class).stream()
        .map(Message::pdu)
        .filter(kind::isInstance)
        .map(kind::cast)
        .toList();
  }

  Call onlyCall() {
    assertThat(all(Call.class)).hasSize(1);
    return all(Call.class).get(0);
  }

  List<String> parties() {
    return all(Call.class).stream()
        .map(call -> call.info().source().orElseThrow() + ">" + call.info().target().orElseThrow())
        .toList();
  }
}
