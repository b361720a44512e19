package org.pmrstack.l3.nxdn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.nxdn.CallHead;
import org.pmrstack.l2.nxdn.CallMessage;
import org.pmrstack.l2.nxdn.Cipher;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.NxdnFrame;
import org.pmrstack.l2.nxdn.NxdnMessage;
import org.pmrstack.l2.nxdn.Sacch;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.testkit.Vectors;
import org.pmrstack.testkit.Vectors.Row;

class VoiceCallTest {
  private static final CallInfo GROUP = CallInfo.groupCall(1234, 567);
  private static final CallInfo BARE = CallInfo.of(CallInfo.Service.VOICE);
  private static final List<VoiceFrame> SPEECH = Scene.speech(48, new Random(1));

  @Test
  void sendsAndHearsTheKnownCalls() {
    for (List<Row> rows : calls("nxdn/voice-calls.tsv")) {
      Row first = rows.get(0);
      Protocol protocol = first.decimal("rate") == 4800 ? Protocol.NXDN48 : Protocol.NXDN96;
      CallInfo call =
          CallInfo.groupCall(first.decimal("source"), first.decimal("target"))
              .withGroup(first.decimal("group") == 1);
      List<VoiceFrame> speech = speechIn(rows, "half1", "half2");
      var settings =
          Transmitter.builder(protocol)
              .code(first.decimal("ran"))
              .repeater(first.hex("lich") % 2 == 1);
      assertThat(Scene.framesOf(settings, radio -> radio.sendVoice(call, speech)))
          .isEqualTo(framesIn(rows));

      Scene heard = Scene.ofFrames(Set.of(protocol), framesIn(rows));
      assertThat(heard.voice()).isEqualTo(speech);
      assertThat(heard.onlyCall().info()).isEqualTo(call);
      assertThat(heard.onlyCall().channel().code()).hasValue(first.decimal("ran"));
      assertThat(heard.onlyCall().ending()).isEqualTo(Call.Ending.RELEASED);
    }
  }

  @Test
  void sendsAndHearsTheKnownDcrCalls() {
    for (List<Row> rows : calls("nxdn/t98-frames.tsv")) {
      Row first = rows.get(0);
      CallInfo call = BARE.withDetail("call_sign", first.text("csm"));
      Scene heard = Scene.ofFrames(Scene.ALL, framesIn(rows));
      assertThat(heard.onlyCall().info()).isEqualTo(call);
      assertThat(heard.onlyCall().channel())
          .isEqualTo(Channel.of(Protocol.DCR).withCode(first.decimal("user_code")));
      assertThat(heard.onlyCall().time().sampleIndex()).isZero();
      assertThat(heard.voice()).isEqualTo(speechIn(rows, "voice"));
      if (first.decimal("maker") == 0) {
        var settings = Transmitter.builder(Protocol.DCR).code(first.decimal("user_code"));
        assertThat(Scene.framesOf(settings, radio -> radio.sendVoice(call, heard.voice())))
            .isEqualTo(framesIn(rows));
      }
    }
  }

  @Test
  void followsAChannelThatChangesSystemFromCallToCall() {
    List<Protocol> order =
        List.of(
            Protocol.T102,
            Protocol.NXDN48,
            Protocol.DCR,
            Protocol.NXDN96,
            Protocol.T102,
            Protocol.NXDN48);
    List<Event> events = new ArrayList<>();
    Receiver receiver = Receiver.builder().sampleRateHz(48_000).build(events::add);
    for (Protocol protocol : order) {
      Modulator air =
          new Modulator(protocol.waveform().orElseThrow(), SampleKind.IQ, 48_000, receiver);
      air.pause(333);
      Transmitter.builder(protocol)
          .code(9)
          .build(air)
          .sendVoice(callFor(protocol), SPEECH.subList(0, 16));
      air.flush();
    }
    receiver.flush();
    Scene heard = new Scene(events);
    assertThat(heard.all(Call.class))
        .map(Call::channel)
        .isEqualTo(order.stream().map(protocol -> Channel.of(protocol).withCode(9)).toList());
    assertThat(heard.voice()).hasSize(16 * order.size());
    assertThat(heard.all(Frame.class)).allMatch(Frame::ok);
  }

  @ParameterizedTest
  @EnumSource(names = {"NXDN48", "NXDN96", "DCR", "T102"})
  void entersLateFromTheFirstFrameHeard(Protocol protocol) {
    List<Bits> frames = frames(protocol, callFor(protocol));
    Call call = Scene.ofFrames(Set.of(protocol), frames.subList(3, frames.size() - 1)).onlyCall();
    assertThat(call.info()).isEqualTo(callFor(protocol).with(CallInfo.Flag.LATE_ENTRY, true));
    assertThat(call.time().sampleIndex()).isZero();
    assertThat(call.ending()).isEqualTo(Call.Ending.END_OF_INPUT);
  }

  @Test
  void aWrongSymbolInEverySyncWordLosesNothing() {
    List<Bits> frames = frames(Protocol.NXDN48, GROUP);
    List<Bits> damaged =
        IntStream.range(0, frames.size()).mapToObj(i -> frames.get(i).flip(2 * (i % 10))).toList();
    Scene heard = Scene.ofFrames(Scene.ALL, damaged);
    assertThat(heard.onlyCall().info()).isEqualTo(GROUP);
    assertThat(heard.voice()).isEqualTo(SPEECH);
  }

  @Test
  void theHalvesOverruleWrongOptionBits() {
    List<Bits> frames = frames(Protocol.NXDN48, GROUP);
    frames.set(3, frames.get(3).flip(28));
    frames.set(6, frames.get(6).flip(30));
    assertThat(Scene.ofFrames(Scene.ALL, frames).voice()).isEqualTo(SPEECH);
  }

  @Test
  void aFadeDoesNotSplitACall() {
    List<Bits> frames = frames(Protocol.NXDN48, GROUP);
    Scene heard =
        Scene.ofSymbols(
            Scene.ALL,
            air -> {
              frames.subList(0, 4).forEach(air::send);
              air.pause(5 * 192);
              frames.subList(9, frames.size()).forEach(air::send);
            });
    assertThat(heard.onlyCall().ending()).isEqualTo(Call.Ending.RELEASED);
    assertThat(heard.all(Frame.class)).hasSize(frames.size() - 5);
  }

  @ParameterizedTest
  @EnumSource(names = {"NXDN48", "NXDN96"})
  void carriesFlagsAndAnAlias(Protocol protocol) {
    CallInfo call =
        GROUP
            .with(CallInfo.Flag.EMERGENCY, true)
            .with(CallInfo.Flag.PRIORITY, true)
            .with(CallInfo.Flag.ENCRYPTED, true)
            .withDetail("cipher", "scramble")
            .withDetail("key_id", 7)
            .withDetail("alias", "Zürich 1");
    Scene heard = Scene.ofFrames(Set.of(protocol), frames(protocol, call));
    assertThat(heard.onlyCall().info()).isEqualTo(call);
    assertThat(heard.voice()).isEqualTo(SPEECH);
  }

  @Test
  void fullRateVoiceStaysOpaque() {
    CallHead head =
        CallHead.of(CallHead.CallType.CONFERENCE, 1, 2).withOption(CallHead.OPTION_FULL_RATE);
    Pdu vcall = new CallMessage.Vcall(head, Cipher.CLEAR);
    Half facch1 = Half.Facch1.of(vcall);
    // The tone pattern of TS 1-A clause 7.2.2.1.
    String tone = "38928490d433c0be1b91844ff058a589d839";
    Half voice = new Half.Opaque(Bits.fromHex(tone));
    List<Bits> frames = new ArrayList<>();
    frames.add(
        new NxdnFrame.Traffic(
                new Lich(0x40), Sacch.single(1, new NxdnMessage.Idle()), facch1, facch1)
            .encode());
    Sacch.superframe(1, vcall)
        .forEach(
            sacch ->
                frames.add(new NxdnFrame.Traffic(new Lich(0x56), sacch, voice, voice).encode()));
    Scene heard = Scene.ofFrames(Set.of(Protocol.NXDN96), frames);
    assertThat(heard.voice()).isEmpty();
    assertThat(heard.all(Frame.class).subList(1, 5))
        .allMatch(frame -> frame.ok() && frame.kind().equals("full_rate_voice"))
        .allMatch(frame -> frame.payload().orElseThrow().toHex().endsWith(tone + tone));
  }

  @Test
  void aDialectThatIsNotWantedIsNotTakenForAnother() {
    assertThat(Scene.ofFrames(Set.of(Protocol.NXDN48), frames(Protocol.DCR, BARE)).events())
        .isEmpty();
    assertThat(Scene.ofFrames(Set.of(Protocol.DCR), frames(Protocol.NXDN48, GROUP)).events())
        .isEmpty();
  }

  @Test
  void refusesWhatTheSystemCannotCarry() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> frames(Protocol.NXDN48, CallInfo.groupCall(65_536, 1)))
        .withMessageContaining("source");
    assertThatIllegalArgumentException().isThrownBy(() -> frames(Protocol.NXDN96, BARE));
    assertThatIllegalArgumentException().isThrownBy(() -> frames(Protocol.DCR, GROUP));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scene.framesOf(Transmitter.builder(Protocol.T102).code(64), radio -> {}));
  }

  private static CallInfo callFor(Protocol protocol) {
    return protocol == Protocol.DCR || protocol == Protocol.T102 ? BARE : GROUP;
  }

  private static List<Bits> frames(Protocol protocol, CallInfo call) {
    return Scene.framesOf(Transmitter.builder(protocol), radio -> radio.sendVoice(call, SPEECH));
  }

  private static Iterable<List<Row>> calls(String table) {
    return Vectors.rows(table).stream()
        .collect(Collectors.groupingBy(row -> row.text("call")))
        .values();
  }

  private static List<Bits> framesIn(List<Row> rows) {
    return rows.stream().map(row -> Bits.fromHex(row.text("frame"))).toList();
  }

  private static List<VoiceFrame> speechIn(List<Row> rows, String... columns) {
    return rows.stream()
        .flatMap(row -> Stream.of(columns).map(row::text))
        .filter(cell -> cell.contains(","))
        .flatMap(cell -> Stream.of(cell.split(",")))
        .map(hex -> new VoiceFrame(Bits.fromHex(hex).slice(0, 49)))
        .toList();
  }
}
