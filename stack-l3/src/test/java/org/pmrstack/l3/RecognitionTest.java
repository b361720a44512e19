package org.pmrstack.l3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.pmrstack.l3.Air.RATE_HZ;
import static org.pmrstack.phy.SampleKind.IQ;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dpmr.FrameSync;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

/** Telling the systems apart and holding on to them, through real modulation. */
class RecognitionTest {
  private static final int FRAMES = 72;

  private static final List<Bits> SYNC_WORDS =
      Stream.of(
              Stream.of(Sync.values()).map(Sync::encode),
              Stream.of(FrameSync.FS1, FrameSync.FS2, FrameSync.FS3).map(FrameSync::encode),
              Stream.of(Framing.SYNC))
          .flatMap(words -> words)
          .toList();

  @ParameterizedTest
  @CsvSource({
    "DMR,false",
    "DMR,true",
    "DPMR,false",
    "NXDN48,false",
    "NXDN96,true",
    "DCR,false",
    "T102,false"
  })
  void aWrongSymbolInEverySyncWordLosesNothing(Protocol protocol, boolean repeater) {
    for (int first = 0; first < 3; first++) {
      Damage damage = new Damage(first);
      float[] iq =
          Air.modulate(
              protocol,
              RATE_HZ,
              air -> Air.send(protocol, repeater, 77, FRAMES, damage.before(air)));

      List<Event> events = Air.receive(IQ, Air.noisy(iq, 0.1));

      assertThat(damage.words).isGreaterThanOrEqualTo(6);
      assertThat(Air.only(Call.class, events))
          .map(call -> call.channel().protocol(), Call::ending, call -> call.info().flags())
          .containsExactly(tuple(protocol, Call.Ending.RELEASED, Set.of()));
      assertThat(Air.only(Frame.class, events).stream().flatMap(frame -> frame.voice().stream()))
          .map(Received::value)
          .startsWith(Air.speech(FRAMES).toArray(VoiceFrame[]::new));
    }
  }

  /** With its own system left out, nothing claims the signal before the others see it. */
  @ParameterizedTest
  @EnumSource(names = {"DMR", "DPMR", "NXDN48", "NXDN96"})
  void noSystemIsTakenForAnother(Protocol protocol) {
    Set<Protocol> others =
        EnumSet.of(Protocol.DMR, Protocol.DPMR, Protocol.NXDN48, Protocol.NXDN96, Protocol.DCR);
    others.remove(protocol);
    for (double noise : new double[] {0.01, 0.7}) {
      float[] iq = Air.noisy(Air.call(protocol, true, 77, 250, RATE_HZ), noise);
      List<Event> events = new ArrayList<>();
      Receiver receiver =
          Receiver.builder().sampleRateHz(RATE_HZ).protocols(others).build(events::add);
      receiver.push(iq, 0, iq.length);
      receiver.flush();

      assertThat(events).isEmpty();
      assertThat(Air.receive(IQ, iq))
          .isNotEmpty()
          .allMatch(event -> event.channel().protocol() == protocol);
    }
  }

  @Test
  void everySystemMayFollowEveryOther() {
    List<Protocol> systems = List.copyOf(EnumSet.complementOf(EnumSet.of(Protocol.ANALOG)));
    List<Protocol> inTurn = new ArrayList<>();
    for (Protocol one : systems) {
      systems.stream()
          .filter(other -> other.compareTo(one) > 0)
          .forEach(other -> inTurn.addAll(List.of(one, other, one)));
    }
    float[] iq =
        Air.join(
            inTurn.stream().map(protocol -> Air.call(protocol, false, 77, 18, RATE_HZ)).toList());

    assertThat(Air.only(Call.class, Air.receive(IQ, Air.noisy(iq, 0.2))))
        .map(call -> call.channel().protocol())
        .isEqualTo(inTurn);
  }

  /** Turns the sign of one symbol in each sync word, a different one each time. */
  private static final class Damage {
    private final int first;
    private int words;

    Damage(int first) {
      this.first = first;
    }

    SymbolSink before(SymbolSink air) {
      return new SymbolSink() {
        @Override
        public void send(Bits dibits) {
          air.send(apply(dibits));
        }

        @Override
        public void pause(int symbols) {
          air.pause(symbols);
        }
      };
    }

    private Bits apply(Bits frame) {
      for (Bits word : SYNC_WORDS) {
        int at = frame.toDibits().indexOf(word.toDibits());
        if (at >= 0) {
          return frame.flip(2 * at + 2 * (first + 7 * words++) % word.length());
        }
      }
      return frame;
    }
  }
}
