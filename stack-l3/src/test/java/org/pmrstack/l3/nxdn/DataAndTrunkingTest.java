package org.pmrstack.l3.nxdn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.l2.DataDropped;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.arib.DcrFrame;
import org.pmrstack.l2.arib.DcrSacch;
import org.pmrstack.l2.arib.Rich;
import org.pmrstack.l2.nxdn.CallHead;
import org.pmrstack.l2.nxdn.CallMessage;
import org.pmrstack.l2.nxdn.Cipher;
import org.pmrstack.l2.nxdn.CollisionControl;
import org.pmrstack.l2.nxdn.DataPacket;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.NxdnFrame;
import org.pmrstack.l2.nxdn.Scch;
import org.pmrstack.l2.nxdn.StatusMessage;
import org.pmrstack.l2.nxdn.TrunkingMessage;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

class DataAndTrunkingTest {
  private static final CallInfo CALL = CallInfo.individualCall(10, 20);
  private static final CallHead HEAD = CallHead.of(CallHead.CallType.INDIVIDUAL, 10, 20);
  private static final DataPacket PACKET = DataPacket.ofText(HEAD, "Gate 4 is closed – use gate 2");

  @ParameterizedTest
  @EnumSource(names = {"NXDN48", "NXDN96"})
  void textSurvivesInFragments(Protocol protocol) {
    String text = "Grüße, 無線 📻 ".repeat(40);
    Scene heard = Scene.ofFrames(Set.of(protocol), textFrames(protocol, text));
    assertThat(heard.pdus())
        .filteredOn(DataPacket.class::isInstance)
        .singleElement()
        .satisfies(packet -> assertThat(packet.fields()).containsEntry("text", text));
    assertThat(heard.onlyCall().info()).isEqualTo(CALL.withService(CallInfo.Service.DATA));
    assertThat(heard.onlyCall().ending()).isEqualTo(Call.Ending.RELEASED);
  }

  @Test
  void aPacketThatNeverEndsIsDroppedWithAWord() {
    Scene heard =
        Scene.ofFrames(Scene.ALL, textFrames(Protocol.NXDN48, "x".repeat(99)).subList(0, 4));
    assertThat(heard.pdus())
        .containsOnlyOnce(new DataDropped(10, 20, DataDropped.Reason.INCOMPLETE));
    assertThat(heard.pdus()).noneMatch(DataPacket.class::isInstance);
  }

  @Test
  void shortDataAndStatusRideOnAVoiceCall() {
    List<Bits> frames =
        Scene.framesOf(
            Transmitter.builder(Protocol.NXDN48),
            radio -> radio.sendVoice(CALL, Scene.speech(48, new Random(1))));
    List<Pdu> stolen =
        new ArrayList<>(PACKET.split(DataPacket.Bearer.FACCH1, false).get(0).messages());
    Pdu status = new StatusMessage.StatReq(HEAD, 0xE0);
    stolen.add(status);
    for (int i = 0; i < stolen.size(); i++) {
      var was =
          (NxdnFrame.Traffic)
              NxdnFrame.decode(SoftBits.of(frames.get(i + 2))).orElseThrow().value();
      frames.set(
          i + 2,
          new NxdnFrame.Traffic(
                  new Lich(0x52), was.sacch(), Half.Facch1.of(stolen.get(i)), was.second())
              .encode());
    }
    Scene heard = Scene.ofFrames(Scene.ALL, frames);
    assertThat(heard.pdus()).contains(PACKET, status);
    assertThat(heard.onlyCall().info()).isEqualTo(CALL);
  }

  @Test
  void aControlChannelCarriesDualMessagesAndShortData() {
    Pdu grant = new TrunkingMessage.VcallAssgn(HEAD, 4, 515);
    Pdu refusal = new TrunkingMessage.VcallResp(HEAD, 0x50);
    List<Bits> frames =
        new ArrayList<>(List.of(control(true, Bits.concat(grant.toBits(), refusal.toBits()))));
    PACKET
        .split(DataPacket.Bearer.UPCH, false)
        .get(0)
        .messages()
        .forEach(message -> frames.add(control(false, message.toBits())));
    Scene heard = Scene.ofFrames(Scene.ALL, frames);
    assertThat(heard.pdus()).startsWith(grant, refusal).endsWith(PACKET);
    assertThat(heard.onlyCall().channel().code()).hasValue(26);
    assertThat(heard.onlyCall().ending()).isEqualTo(Call.Ending.RELEASED);
  }

  @Test
  void assignmentsAreReadAsTheSiteSaysThatItMakesThem() {
    Bits siteInfo = Bits.fromHex("1840211a5123c200000001e8000003201c09");
    Bits assignment = Bits.fromHex("040020000100021140004100");

    List<Pdu> pdus =
        Scene.ofFrames(
                Scene.ALL,
                Stream.of(assignment, siteInfo, assignment)
                    .map(bits -> control(false, bits))
                    .toList())
            .pdus();

    assertThat(pdus).map(Pdu::type).containsExactly("vcall_assgn", "site_info", "direct_assgn");
    assertThat(pdus.get(2).fields())
        .contains(entry("outbound_number", 0x4000), entry("target", 2), entry("group", true));
  }

  @ParameterizedTest
  @ValueSource(ints = {0x08, 0x18})
  void oneInboundBurstIsHeard(int lich) {
    Pdu request = new TrunkingMessage.VcallReq(HEAD);
    Scene heard =
        Scene.ofSymbols(
            Scene.ALL,
            air -> {
              air.send(Framing.PREAMBLE);
              air.send(new NxdnFrame.InboundControl(new Lich(lich), 3, request.toBits()).encode());
              air.pause(200);
            });
    assertThat(heard.pdus()).containsExactly(request);
  }

  @Test
  void typeDNamesACallByItsScch() {
    List<Scch> cycle =
        List.of(
            new Scch.Info1(0, 2, 3, 0, Cipher.Type.NONE, 0),
            new Scch.Info2(0, 1, 2068, 0),
            new Scch.Info3(0, 2, 2058, 0),
            new Scch.Info4(0, 1, 2068, 0));
    Half voice = new Half.Voice(VoiceFrame.SILENCE, VoiceFrame.TONE_1031_HZ);
    List<Bits> frames =
        IntStream.range(0, 12)
            .mapToObj(
                i -> new NxdnFrame.TypeD(new Lich(0x77), cycle.get(i % 4), voice, voice).encode())
            .toList();
    Scene heard = Scene.ofFrames(Scene.ALL, frames);
    assertThat(heard.pdus()).hasSize(12).containsAll(cycle);
    assertThat(heard.onlyCall().channel()).isEqualTo(Channel.of(Protocol.NXDN48));
    assertThat(heard.onlyCall().info().source()).hasValue(2058);
    assertThat(heard.onlyCall().info().target()).hasValue(2068);
  }

  @Test
  void typeDEndsACallByItsScch() {
    Half call = Half.Facch1.of(new CallMessage.Vcall(HEAD, Cipher.CLEAR));
    Half voice = new Half.Voice(VoiceFrame.SILENCE, VoiceFrame.SILENCE);
    Scch over = new Scch.Info4(0, Scch.Info4.CALL_OVER, 20, 0);
    List<Bits> frames =
        List.of(
            new NxdnFrame.TypeD(new Lich(0x61), new Scch.Info2(0, 1, 20, 0), call, call).encode(),
            new NxdnFrame.TypeD(new Lich(0x77), over, voice, voice).encode());
    assertThat(Scene.ofFrames(Scene.ALL, frames).onlyCall().ending())
        .isEqualTo(Call.Ending.RELEASED);
  }

  @Test
  void typeDCarriesData() {
    Scch scch = new Scch.Info2(0, 1, 20, 0);
    List<Bits> frames =
        PACKET.split(DataPacket.Bearer.UDCH2, false).get(0).messages().stream()
            .map(
                message ->
                    NxdnFrame.TypeD.ofLongMessage(new Lich(0x6F), scch, message.toBits()).encode())
            .toList();
    assertThat(Scene.ofFrames(Scene.ALL, frames).pdus()).contains(PACKET);
  }

  @Test
  void dcrDataIsNotTakenForNxdnThoughTheLichIsTheSame() {
    DcrSacch sacch = new DcrSacch.First(0, 2, 0, 77, 0);
    Half coded = new Half.Facch1(Bits.fromHex("0102030405"));
    Half raw = new Half.Opaque(Bits.fromHex("243f6a8885a308d313198a2e03707344a409"));
    for (DcrFrame frame :
        List.of(
            new DcrFrame(Rich.DATA, sacch, coded, coded),
            new DcrFrame(Rich.RAW_DATA, sacch, raw, raw))) {
      Scene heard = Scene.ofFrames(Scene.ALL, Collections.nCopies(4, frame.encode()));
      assertThat(heard.events()).allMatch(event -> event.channel().protocol() == Protocol.DCR);
      assertThat(heard.onlyCall().info().service()).isEqualTo(CallInfo.Service.DATA);
    }
  }

  @Test
  void noMessageMakesTheReceiverThrow() {
    Random random = new Random(2);
    List<Bits> frames = new ArrayList<>();
    for (int i = 0; i < 400; i++) {
      byte[] octets = new byte[22];
      random.nextBytes(octets);
      octets[0] =
          i % 2 == 0 ? (byte) (i / 2) : new byte[] {0x09, 0x0B, 0x38, 0x39}[random.nextInt(4)];
      frames.add(new NxdnFrame.Data(new Lich(0x4F), 1, Bits.fromBytes(octets)).encode());
    }
    assertThat(Scene.ofFrames(Scene.ALL, frames).all(Frame.class)).hasSize(400);
  }

  private static Bits control(boolean dual, Bits message) {
    return new NxdnFrame.Control(new Lich(1), false, dual, 26, message, CollisionControl.IDLE)
        .encode();
  }

  private static List<Bits> textFrames(Protocol protocol, String text) {
    return Scene.framesOf(Transmitter.builder(protocol), radio -> radio.sendText(CALL, text));
  }
}
