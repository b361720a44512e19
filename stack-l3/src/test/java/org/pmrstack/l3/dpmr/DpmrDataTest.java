package org.pmrstack.l3.dpmr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.l2.DataDropped;
import org.pmrstack.l2.DataDropped.Reason;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dpmr.AppendedFrame;
import org.pmrstack.l2.dpmr.ColourCode;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l2.dpmr.Communication.Mode;
import org.pmrstack.l2.dpmr.DataControl;
import org.pmrstack.l2.dpmr.DataMessage;
import org.pmrstack.l2.dpmr.DataMessage.Service;
import org.pmrstack.l2.dpmr.DpmrFrame;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.dpmr.ScrambledData;
import org.pmrstack.l2.dpmr.Segmenter;
import org.pmrstack.l2.dpmr.Traffic;
import org.pmrstack.l3.SymbolReceiver;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.testkit.Vectors;

class DpmrDataTest {
  private static final HeaderFrame CALL = Scene.start(Mode.VOICE);
  private static final int FRAME = PayloadFrame.BITS;

  @Test
  void theDataOfAnEncryptedCallIsNotReadAsText() {
    Scene air = new Scene();
    SymbolReceiver receiver = new SymbolReceiver(Set.of(Protocol.DPMR), air.events::add);
    CallInfo call = CallInfo.groupCall(1, 10).with(CallInfo.Flag.ENCRYPTED, true);
    Transmitter.builder(Protocol.DPMR).build(receiver).sendText(call, "secret");
    receiver.flush();
    assertThat(air.pdus(ScrambledData.class))
        .extracting(Pdu::fields)
        .containsExactly(Map.of("source", 1, "target", 10, "data_format", 2, "encrypted", true));
    assertThat(air.pdus(DataMessage.class)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "exactly twenty bytes", "Grüße aus 東京 🛰, across several frames\n\u001b"})
  void textSurvives(String text) {
    Scene air = new Scene();
    SymbolReceiver receiver = new SymbolReceiver(Set.of(Protocol.DPMR), air.events::add);
    Transmitter.builder(Protocol.DPMR).build(receiver).sendText(CallInfo.groupCall(1, 10), text);
    receiver.flush();
    assertThat(air.pdus(DataMessage.class))
        .extracting(Pdu::fields)
        .containsExactly(Map.of("source", 1, "target", 10, "data_format", 2, "text", text));
    assertThat(air.onlyCall().info().service()).isEqualTo(CallInfo.Service.DATA);
    assertThat(air.pdus(DataDropped.class)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"long", "\ud800"})
  void refusesTextBeforeSendingAnything(String kind) {
    String text = kind.equals("long") ? "é".repeat(Segmenter.MAX_OCTETS / 2 + 1) : kind;
    Transmitter transmitter = Transmitter.builder(Protocol.DPMR).build(null);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> transmitter.sendText(CallInfo.groupCall(1, 10), text));
  }

  @Test
  void type1HasNoCheck() {
    Scene air = assertCarries(Segmenter.type1(CALL, 3, octets(100)), Service.TYPE_1_DATA, 100);
    assertThat(air.all(Message.class))
        .filteredOn(message -> !message.verified())
        .extracting(message -> message.pdu().type())
        .containsExactly("type_1_data");
  }

  @Test
  void type2CorrectsErrors() {
    Bits sent = Scene.ended(Segmenter.type2(CALL, 3, octets(70)));
    Scene air = Scene.hear(sent.flip(IntStream.range(4, 19).map(i -> 100 * i).toArray()));
    assertThat(air.pdus(DataMessage.class))
        .extracting(DataMessage::data)
        .containsExactly(octets(70));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 288, 289, 1000, 1440})
  void type3(int length) {
    assertCarries(Segmenter.type3(CALL, octets(length)), Service.TYPE_3_DATA, length);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 9, 10, 36})
  void shortData(int length) {
    assertCarries(Segmenter.shortData(CALL, octets(length)), Service.SHORT_DATA, length);
  }

  @Test
  void dataAppendedToSpeech() {
    HeaderFrame opening = Scene.start(Mode.VOICE_AND_APPENDED_DATA);
    List<DpmrFrame> frames = Scene.speech(opening, 5, Bits.EMPTY);
    frames.addAll(Segmenter.payload(opening, 5, 3, octets(30)));
    assertThat(assertCarries(frames, Service.TYPE_2_DATA, 30).all(Frame.class))
        .extracting(Frame::kind)
        .containsSubsequence("header", "voice", "data", "data", "payload", "end");
  }

  @Test
  void slowDataOfTheKnownCall() {
    Scene air = Scene.hear(Bits.fromDibits(Vectors.rows("dpmr/call.tsv").get(2).text("dibits")));
    assertThat(air.pdus(DataMessage.class))
        .extracting(DataMessage::text)
        .containsExactly(Optional.of("HELLO dPMR!"));
  }

  @Test
  void dropsWhatHasAPieceMissing() {
    Bits type2 = Scene.ended(Segmenter.type2(CALL, 3, octets(150)));
    Bits slow = Scene.ended(Scene.speech(Scene.start(Mode.VOICE_AND_SLOW_DATA), 8, octets(12)));
    Bits appended = Scene.ended(Segmenter.shortData(CALL, octets(36)));
    for (Bits damaged :
        List.of(
            Scene.ruin(type2, 2 * FRAME, 3 * FRAME),
            Scene.ruin(type2, 2 * FRAME + 100, 2 * FRAME + 160),
            type2.slice(0, 4 * FRAME),
            type2.slice(3 * FRAME, type2.length()),
            Scene.ruin(slow, 2 * FRAME + 24, 2 * FRAME + 96),
            Scene.ruin(appended, FRAME, FRAME + AppendedFrame.BITS),
            Scene.ended(Segmenter.type3(CALL, octets(100))).flip(2 * FRAME + 200))) {
      assertDropped(Scene.hear(damaged), Reason.INCOMPLETE);
    }
  }

  @Test
  void dropsSlowDataWhoseDoubtfulCchIsAnotherCalls() {
    HeaderFrame opening = Scene.start(Mode.VOICE_AND_SLOW_DATA);
    List<DpmrFrame> frames = Scene.speech(opening, 8, octets(12));
    Header other = Header.of(Header.Type.COMMUNICATION_START, 1, 2, Communication.of(Mode.VOICE));
    frames.set(3, PayloadFrame.of(new HeaderFrame(3, other), 2, 0, Traffic.encodeVoice(List.of())));
    float[] llrs = SoftBits.of(Scene.ended(frames)).toArray();
    for (int i = 3 * FRAME + ColourCode.BITS; i < 3 * FRAME + PayloadFrame.TRAFFIC_AT; i++) {
      llrs[i] *= 0.55f;
    }
    assertDropped(Scene.hear(SoftBits.of(llrs)), Reason.INCOMPLETE);
  }

  @Test
  void dropsDataThatNeverEnds() {
    HeaderFrame opening = Scene.start(Mode.TYPE_1_DATA);
    List<DpmrFrame> frames = new ArrayList<>(List.of(opening));
    int field = DataControl.of(3, false, 36).toField();
    for (int i = 0; i < Segmenter.MAX_OCTETS / 36 + 5; i++) {
      frames.add(PayloadFrame.of(opening, i, field, Traffic.encodeType1(octets(36))));
    }
    assertDropped(Scene.hear(Scene.ended(frames)), Reason.TOO_LONG);
  }

  private static void assertDropped(Scene air, Reason reason) {
    assertThat(air.pdus(DataMessage.class)).isEmpty();
    assertThat(air.pdus(DataDropped.class))
        .containsExactly(new DataDropped(Scene.SOURCE, Scene.TARGET, reason));
  }

  private static Scene assertCarries(List<DpmrFrame> frames, Service service, int length) {
    Scene air = Scene.hear(Scene.ended(frames));
    assertThat(air.pdus(DataMessage.class))
        .extracting(message -> List.of(message.service(), message.source(), message.data()))
        .containsExactly(List.of(service, Scene.SOURCE, octets(length)));
    assertThat(air.onlyCall().ending()).isEqualTo(Call.Ending.RELEASED);
    assertThat(air.pdus(DataDropped.class)).isEmpty();
    return air;
  }

  private static Bits octets(int count) {
    byte[] data = new byte[count];
    new Random(count).nextBytes(data);
    return Bits.fromBytes(data);
  }
}
