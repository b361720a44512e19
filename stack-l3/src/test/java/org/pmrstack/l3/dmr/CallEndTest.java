package org.pmrstack.l3.dmr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.pmrstack.l3.dmr.Scene.call;
import static org.pmrstack.l3.dmr.Scene.groupCall;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l3.DmrBurstReceiver;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Call.Ending;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.testkit.Project;

class CallEndTest {
  private static final LinkControl LC = groupCall(1001, 9);
  private static final List<Burst> CALL = call(Framing.REPEATER, LC, LC, LC);
  private static final Burst CLEAR =
      Scene.data(Framing.REPEATER, Payload.of(DataType.CSBK, Bits.fromHex("ae000001000009fffec6")));
  private static final OptionalInt SLOT = OptionalInt.of(2);

  private final Scene scene = new Scene();
  private final DmrBurstReceiver receiver = new DmrBurstReceiver(scene.events::add);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void idleOrControlBurstsEndACallAtItsLastBurst(boolean idle) {
    List<Burst> bursts = new ArrayList<>(CALL.subList(0, 13));
    bursts.addAll(Collections.nCopies(20, idle ? Scene.IDLE : CLEAR));
    bursts.addAll(CALL.subList(1, 13));
    bursts.addAll(Collections.nCopies(60, idle ? Scene.IDLE : CLEAR));

    assertThat(scene.send(Framing.REPEATER, bursts).all(Call.class))
        .map(call -> call.end().sampleIndex() - call.time().sampleIndex(), Call::ending)
        .containsExactly(
            tuple(12 * 288 + 144L, Ending.RELEASED), tuple(11 * 288 + 144L, Ending.RELEASED));
  }

  @Test
  void theOtherSlotsControlBlocksAmongBareBurstsEndNothing() {
    for (Burst burst : CALL.subList(1, 13)) {
      receiver.push(burst.encode());
      receiver.push(CLEAR.encode());
    }
    receiver.flush();

    assertThat(scene.all(Call.class)).map(Call::ending).containsExactly(Ending.END_OF_INPUT);
  }

  /** As an MMDVM sends in simplex. */
  @Test
  void idleBurstsWithABaseStationsSyncMayLeadAHandheldsCall() {
    scene.send(Framing.HANDHELD, Collections.nCopies(6, Scene.IDLE));
    scene.send(Framing.HANDHELD, call(Framing.HANDHELD, LC, LC));

    assertThat(scene.all(Call.class))
        .map(call -> call.channel().slot())
        .containsExactly(OptionalInt.empty());
    assertThat(scene.all(Frame.class))
        .allMatch(frame -> frame.corrected() == 0)
        .map(Frame::kind)
        .containsSubsequence("idle", "voice_lc_header", "voice_a");
  }

  @Test
  void soTheyDoInTheOutputOfItsFirmware() throws IOException {
    byte[] bytes = Files.readAllBytes(Project.shared("captures/mmdvm-dmr-simplex.s16"));
    float[] audio = new float[bytes.length / 2];
    for (int i = 0; i < audio.length; i++) {
      audio[i] = (bytes[2 * i + 1] << 8 | bytes[2 * i] & 0xFF) / 32_768f;
    }
    Receiver modem =
        Receiver.builder().sampleRateHz(24_000).input(SampleKind.AUDIO).build(scene.events::add);
    modem.push(audio, 0, audio.length);
    modem.flush();

    assertThat(scene.all(Frame.class))
        .filteredOn(frame -> !frame.kind().equals("idle"))
        .allMatch(frame -> frame.corrected() == 0 && frame.channel().slot().isEmpty())
        .map(Frame::kind)
        .containsSequence("voice_lc_header", "voice_a");
  }

  @Test
  void toldTheTimeABurstReceiverDatesCallsAndEndsThem() {
    for (int i = 0; i < 13; i++) {
      receiver.advanceTo(5 + 0.06 * i + (i % 3) * 0.02);
      receiver.push(CALL.get(i).encode(), SLOT);
    }
    assertThat(scene.events).noneMatch(Call.class::isInstance);
    receiver.advanceTo(8);

    assertThat(scene.all(Call.class))
        .map(call -> call.time().seconds(), call -> call.end().seconds(), Call::ending)
        .containsExactly(tuple(5.0, 5.7475, Ending.LOST));
  }

  @Test
  void aBurstReceiverCanBeToldThatACallHasEnded() {
    for (Ending ending : List.of(Ending.RELEASED, Ending.LOST)) {
      CALL.subList(1, 13).forEach(burst -> receiver.push(burst.encode(), SLOT));
      receiver.endCall(SLOT, ending);
    }

    assertThat(scene.all(Call.class))
        .map(Call::ending)
        .containsExactly(Ending.RELEASED, Ending.LOST);
  }
}
