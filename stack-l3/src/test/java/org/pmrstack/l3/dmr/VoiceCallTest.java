package org.pmrstack.l3.dmr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.pmrstack.l3.dmr.Scene.call;
import static org.pmrstack.l3.dmr.Scene.groupCall;

import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Framer;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.SingleBlock;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.DmrBurstReceiver;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallInfo.Flag;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;

class VoiceCallTest {
  private static final LinkControl LC = groupCall(2345678, 91);
  private static final LinkControl OTHER = groupCall(2345679, 91);
  private static final CallInfo INFO = CallInfo.groupCall(2345678, 91);
  private static final CallInfo OTHER_INFO = CallInfo.groupCall(2345679, 91);

  private final Scene scene = new Scene();

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void whatIsSentIsHeard(boolean repeater) {
    CallInfo info =
        CallInfo.individualCall(1, 0xFFFFFF)
            .with(Flag.EMERGENCY, true)
            .with(Flag.ENCRYPTED, true)
            .withDetail("alias", "Jürgen");
    Transmitter.builder(Protocol.DMR)
        .code(9)
        .repeater(repeater)
        .build(scene.air)
        .sendVoice(info, Collections.nCopies(20, VoiceFrame.TONE_1031_HZ));
    assertThat(scene.all(Call.class))
        .singleElement()
        .satisfies(
            call -> {
              assertThat(call.info()).isEqualTo(info);
              assertThat(call.ending()).isEqualTo(Call.Ending.RELEASED);
              assertThat(call.channel())
                  .isEqualTo(
                      new Channel(
                          Protocol.DMR,
                          repeater ? OptionalInt.of(1) : OptionalInt.empty(),
                          OptionalInt.of(9)));
            });
    assertThat(scene.all(Frame.class).stream().flatMap(frame -> frame.voice().stream()))
        .hasSize(36)
        .filteredOn(voice -> voice.value().equals(VoiceFrame.TONE_1031_HZ))
        .hasSize(20);
  }

  @ParameterizedTest
  @EnumSource
  void everyFramingGivesOneCallAndEachBurstOnce(Framing framing) {
    scene.send(framing, call(framing, LC, LC));
    assertThat(scene.calls()).containsExactly(INFO);
    assertThat(scene.all(Frame.class))
        .map(Frame::kind)
        .filteredOn(kind -> !kind.equals("idle"))
        .containsExactly(
            "voice_lc_header",
            "voice_a",
            "voice_b",
            "voice_c",
            "voice_d",
            "voice_e",
            "voice_f",
            "terminator_with_lc");
  }

  @ParameterizedTest
  @EnumSource(names = {"REPEATER", "HANDHELD", "DIRECT_SLOT_1"})
  void twoSlotsAreKeptApart(Framing framing) {
    List<Burst> first = call(framing, LC, LC, LC);
    List<Burst> second =
        call(
            framing == Framing.DIRECT_SLOT_1 ? Framing.DIRECT_SLOT_2 : framing,
            OTHER,
            OTHER,
            OTHER);
    for (int i = 0; i < first.size(); i++) {
      if (framing == Framing.REPEATER) {
        new Framer(framing, Scene.COLOUR_CODE, scene.air).send(first.get(i), second.get(i));
      } else {
        for (Burst burst : List.of(first.get(i), second.get(i))) {
          scene.air.pause(12);
          scene.air.send(burst.encode());
        }
      }
    }
    assertThat(scene.calls()).containsExactly(INFO, OTHER_INFO);
    assertThat(scene.all(Frame.class)).hasSize(2 * first.size());
    assertThat(scene.all(Call.class))
        .map(call -> call.channel().slot().orElse(0))
        .isEqualTo(framing == Framing.HANDHELD ? List.of(0, 0) : List.of(1, 2));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void lateEntryGoesBackToTheFirstBurst(int missed) {
    List<Burst> bursts = call(Framing.HANDHELD, LC, LC, LC).subList(missed, 13);
    scene.send(Framing.HANDHELD, bursts);
    assertThat(scene.calls()).containsExactly(INFO.with(Flag.LATE_ENTRY, true));
    assertThat(scene.all(Call.class).get(0).time().sampleIndex()).isZero();
    assertThat(scene.all(Frame.class)).hasSize(bursts.size());
  }

  @Test
  void aCallSurvivesAFadeAndIsLostInALongOne() {
    List<Burst> bursts = call(Framing.HANDHELD, LC, LC, LC);
    scene.send(Framing.HANDHELD, bursts.subList(0, 7)).air.pause(4000);
    scene.send(Framing.HANDHELD, bursts.subList(7, 13)).air.pause(12000);
    assertThat(scene.all(Call.class))
        .map(Call::info, Call::ending)
        .containsExactly(tuple(INFO, Call.Ending.LOST));
  }

  @Test
  void anotherTalkerMayTakeOverWithoutAHeader() {
    scene.send(Framing.REPEATER, call(Framing.REPEATER, LC, LC, OTHER).subList(0, 13));
    assertThat(scene.calls()).containsExactly(INFO, OTHER_INFO.with(Flag.LATE_ENTRY, true));
  }

  @Test
  void hangTimeIsNoCall() {
    scene.sendPayloads(Framing.REPEATER, Collections.nCopies(5, LC.toTerminator()));
    assertThat(scene.calls()).isEmpty();
    assertThat(scene.messages("group_voice_user")).hasSize(5);
  }

  @Test
  void aPiHeaderAndAPositionAddToTheCall() {
    List<Burst> bursts = call(Framing.HANDHELD, LC, LinkControl.GpsInfo.ofDegrees(-45, 90, 1));
    bursts.add(
        1,
        Scene.data(
            Framing.HANDHELD, new SingleBlock(DataType.PI_HEADER, Bits.zeros(80)).toPayload()));
    assertThat(scene.send(Framing.HANDHELD, bursts).calls())
        .containsExactly(
            INFO.with(Flag.ENCRYPTED, true)
                .withDetail("latitude", -45.0)
                .withDetail("longitude", 90.0));
  }

  @Test
  void speechUnderAMakersLinkControlIsACallWithoutAddresses() {
    LinkControl raw = new LinkControl.Raw(false, 9, 0x58, Bits.zeros(56));
    assertThat(scene.send(Framing.HANDHELD, call(Framing.HANDHELD, raw, raw)).calls())
        .containsExactly(CallInfo.of(CallInfo.Service.VOICE));
    assertThat(scene.messages("link_control")).hasSize(3);
  }

  @Test
  void anInvertedSignalIsPutRight() {
    for (Burst burst : call(Framing.HANDHELD, LC, LC)) {
      scene.air.send(burst.encode().xor(Bits.fromHex("a".repeat(66))));
      scene.air.pause(156);
    }
    assertThat(scene.calls()).containsExactly(INFO);
    assertThat(scene.all(Frame.class))
        .hasSize(8)
        .allMatch(frame -> frame.ok() && frame.quality().inverted());
  }

  @Test
  void aBareCarrierAfterACallGivesNoFrames() {
    scene.send(Framing.HANDHELD, call(Framing.HANDHELD, LC)).air.send(Bits.zeros(4000));
    assertThat(scene.all(Frame.class)).hasSize(2);
  }

  @Test
  void bareBurstsGiveCalls() {
    DmrBurstReceiver receiver = new DmrBurstReceiver(scene.events::add);
    for (Burst burst : call(Framing.REPEATER, LC, LC).subList(1, 7)) {
      receiver.push(burst.encode());
      receiver.push(Scene.IDLE.encode());
    }
    call(Framing.REPEATER, OTHER, OTHER)
        .forEach(burst -> receiver.push(burst.encode(), OptionalInt.of(2)));
    receiver.flush();
    assertThat(scene.all(Call.class))
        .map(Call::info, call -> call.channel().slot().orElse(0))
        .containsExactly(tuple(OTHER_INFO, 2), tuple(INFO.with(Flag.LATE_ENTRY, true), 0));
  }

  @Test
  void whatCannotBeSentIsRefusedFirst() {
    Transmitter transmitter = Transmitter.builder(Protocol.DMR).repeater(true).build(scene.air);
    assertThatThrownBy(() -> transmitter.sendVoice(CallInfo.groupCall(1 << 24, 1), List.of()))
        .hasMessageContaining("source");
    assertThatThrownBy(() -> transmitter.sendText(INFO, "x".repeat(800)))
        .hasMessageContaining("1500");
    assertThatThrownBy(() -> Transmitter.builder(Protocol.DMR).code(16).build(scene.air))
        .hasMessageContaining("colour code");
    assertThat(scene.all(Frame.class)).isEmpty();
  }
}
