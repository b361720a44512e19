package org.pmrstack.l3.nxdn;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.SymbolReceiver;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

/** The events that a receiver gave. */
record Scene(List<Event> events) {
  static final Set<Protocol> ALL = EnumSet.allOf(Protocol.class);

  static Scene ofSymbols(Set<Protocol> protocols, Consumer<SymbolSink> sender) {
    List<Event> events = new ArrayList<>();
    SymbolReceiver receiver = new SymbolReceiver(protocols, events::add);
    sender.accept(receiver);
    receiver.flush();
    return new Scene(events);
  }

  /** Frames one after the other, with no preamble. */
  static Scene ofFrames(Set<Protocol> protocols, List<Bits> frames) {
    return ofSymbols(protocols, air -> frames.forEach(frame -> air.send(frame.padTo(384))));
  }

  /** What a transmitter sends after its preamble, frame by frame. */
  static List<Bits> framesOf(Transmitter.Builder settings, Consumer<Transmitter> use) {
    List<Bits> sent = new ArrayList<>();
    use.accept(
        settings.build(
            new SymbolSink() {
              @Override
              public void send(Bits dibits) {
                sent.add(dibits);
              }

              @Override
              public void pause(int symbols) {
                throw new AssertionError("the carrier stays on");
              }
            }));
    assertThat(sent.remove(0).toHex()).isEqualTo("5775fd");
    return sent;
  }

  static List<VoiceFrame> speech(int count, Random random) {
    return Stream.generate(() -> new VoiceFrame(Bits.of(random.nextLong(), 49)))
        .limit(count)
        .toList();
  }

  <E extends Event> List<E> all(Class<E> type) {
    return events.stream().filter(type::isInstance).map(type::cast).toList();
  }

  Call onlyCall() {
    assertThat(all(Call.class)).hasSize(1);
    return all(Call.class).get(0);
  }

  List<Pdu> pdus() {
    return all(Message.class).stream().map(Message::pdu).toList();
  }

  List<VoiceFrame> voice() {
    return all(Frame.class).stream()
        .flatMap(frame -> frame.voice().stream())
        .map(Received::value)
        .toList();
  }
}
