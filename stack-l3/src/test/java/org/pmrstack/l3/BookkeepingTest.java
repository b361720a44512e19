package org.pmrstack.l3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

/** Who is credited with what, when headers, releases or samples are lost. */
class BookkeepingTest {
  enum Sender {
    DMR_HANDHELD(Protocol.DMR, false, 288),
    DMR_REPEATER(Protocol.DMR, true, 288),
    DPMR(Protocol.DPMR, false, 192),
    NXDN48(Protocol.NXDN48, false, 192),
    NXDN96(Protocol.NXDN96, false, 192);

    final Protocol protocol;
    final boolean repeater;
    final int frame;

    Sender(Protocol protocol, boolean repeater, int frame) {
      this.protocol = protocol;
      this.repeater = repeater;
      this.frame = frame;
    }

    double seconds(int symbols) {
      return (double) symbols / protocol.waveform().orElseThrow().symbolRateHz();
    }
  }

  /** A call's symbols, and where among them its speech lies. */
  private record Talk(Bits symbols, int from, int to) {
    Bits cut(int first, int end) {
      return symbols.slice(2 * first, 2 * end);
    }

    Bits speech() {
      return cut(from, to);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theNextTalkersSpeechNeverGoesToTheCallBefore(Sender sender) {
    Talk first = talk(sender, 101, 1);
    Talk second = talk(sender, 102, 1);
    int frame = sender.frame;
    int otherSlot = sender.repeater ? 5 * frame : 5 * frame + frame / 2;
    for (int gap : new int[] {0, 2 * frame, 6 * frame, 6 * frame + 2, otherSlot}) {
      List<Call> calls = hear(sender, first.cut(0, first.to), gap, second.speech());

      assertThat(calls).map(call -> call.info().source().orElse(0)).containsExactly(101, 102);
      assertThat(calls.get(0).end().seconds()).isCloseTo(sender.seconds(first.to), within(0.035));
      assertThat(calls.get(1).time().seconds())
          .isCloseTo(sender.seconds(first.to + gap), within(0.005));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aFreshHeaderStartsANewCall(Sender sender) {
    Talk talk = talk(sender, 101, 1);
    for (int gap = 0; gap < 5 * sender.frame; gap += sender.frame - 3) {
      assertThat(hear(sender, talk.cut(0, talk.to), gap, talk.symbols)).hasSize(2);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anotherCodeStartsANewCall(Sender sender) {
    Talk talk = talk(sender, 101, 1);

    assertThat(hear(sender, talk.cut(0, talk.to), 12 * sender.frame, talk(sender, 101, 2).speech()))
        .map(call -> call.channel().code().orElse(0))
        .containsExactly(1, 2);
  }

  @ParameterizedTest
  @EnumSource
  void aFadeOrDroppedSamplesLeaveOneCall(Sender sender) {
    Talk talk = talk(sender, 101, 1);
    int at = talk.from + 5 * sender.frame + 40;
    int end = talk.symbols.length() / 2;
    for (int lost : new int[] {2, 77, sender.frame / 2 + 3, 419, 1500}) {
      for (int pause : new int[] {0, lost}) {
        assertThat(hear(sender, talk.cut(0, at), pause, talk.cut(at + lost, end)))
            .as("%s symbols lost, %s of them as a fade", lost, pause)
            .map(Call::ending)
            .containsExactly(Call.Ending.RELEASED);
      }
    }
  }

  private static Talk talk(Sender sender, int source, int code) {
    Random random = new Random(source);
    Bits.Builder sent = Bits.builder(1 << 16);
    SymbolSink sink =
        new SymbolSink() {
          @Override
          public void send(Bits dibits) {
            sent.append(dibits);
          }

          @Override
          public void pause(int symbols) {
            random.ints(symbols, 0, 4).forEach(dibit -> sent.append(dibit, 2));
          }
        };
    Transmitter.builder(sender.protocol)
        .code(code)
        .repeater(sender.repeater)
        .build(sink)
        .sendVoice(
            CallInfo.groupCall(source, 9),
            Stream.generate(() -> new VoiceFrame(Bits.of(random.nextLong(), 49)))
                .limit(144)
                .toList());
    Bits symbols = sent.build();
    int from =
        all(Frame.class, sender, air -> air.send(symbols)).stream()
            .filter(frame -> !frame.voice().isEmpty())
            .mapToInt(frame -> (int) frame.time().sampleIndex())
            .min()
            .orElseThrow();
    return new Talk(symbols, from, from + 24 * sender.frame);
  }

  private static List<Call> hear(Sender sender, Bits before, int pause, Bits after) {
    Consumer<SymbolSink> traffic =
        air -> {
          air.send(before);
          air.pause(pause);
          air.send(after);
        };
    return all(Call.class, sender, traffic);
  }

  private static <E extends Event> List<E> all(
      Class<E> kind, Sender sender, Consumer<SymbolSink> traffic) {
    List<Event> events = new ArrayList<>();
    SymbolReceiver receiver = new SymbolReceiver(Set.of(sender.protocol), events::add);
    traffic.accept(receiver);
    receiver.flush();
    return events.stream()
        .filter(kind::isInstance)
        .map(kind::cast)
        .sorted(Comparator.comparingDouble(event -> event.time().seconds()))
        .toList();
  }
}
