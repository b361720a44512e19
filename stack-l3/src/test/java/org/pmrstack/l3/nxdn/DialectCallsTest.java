package org.pmrstack.l3.nxdn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.arib.DcrFrame;
import org.pmrstack.l2.arib.DcrSacch;
import org.pmrstack.l2.arib.MakerData;
import org.pmrstack.l2.arib.OperatorAlias;
import org.pmrstack.l2.arib.Rich;
import org.pmrstack.l2.nxdn.CollisionControl;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.NxdnFrame;
import org.pmrstack.l2.nxdn.Sacch;
import org.pmrstack.l2.nxdn.Scch;
import org.pmrstack.l2.nxdn.StationId;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.trunking.Grant;
import org.pmrstack.l3.trunking.Neighbour;
import org.pmrstack.l3.trunking.Site;
import org.pmrstack.l3.trunking.SiteId;
import org.pmrstack.phy.Bits;

/** Sites that assign frequencies, Type-D, and the calls of T102's operators and of DCR. */
class DialectCallsTest {
  private static final Half VOICE = new Half.Voice(VoiceFrame.SILENCE, VoiceFrame.TONE_1031_HZ);

  /** System 8, site 1: steps of 3.125 kHz from 400 MHz. */
  private static final String SITE_INFO = "184001010000030000000" + "0ec000001000000";

  private static final String NEIGHBOURS = "1b4001020440104001030841a0";

  private final Site site = new Site();

  @Test
  void aSiteThatAssignsFrequenciesHasNoInventedNeighbours() {
    List<Bits> frames = new ArrayList<>();
    Stream.of(NEIGHBOURS, SITE_INFO, NEIGHBOURS)
        .forEach(hex -> frames.add(control(Bits.fromHex(hex))));
    Half assignment = new Half.Facch1(Bits.fromHex("05002003850007083e80"));
    Sacch slow = Sacch.superframe(1, raw("10")).get(0);
    frames.add(new NxdnFrame.Traffic(new Lich(0x31), slow, assignment, assignment).encode());

    assertThat(grants(frames))
        .map(Grant::channel, grant -> grant.frequencyHz().orElse(0))
        .containsExactly(tuple(16_000, 450_000_000L));
    assertThat(site.neighbours())
        .containsExactly(
            new Neighbour(id(8, 2), OptionalInt.of(16_400)),
            new Neighbour(id(8, 3), OptionalInt.of(16_800)));
  }

  @Test
  void aStationIdIsJoined() {
    StationId id = new StationId("WQAB123 COUNTY FIRE");

    assertThat(
            Scene.ofFrames(
                    Scene.ALL, id.parts(18).stream().map(part -> control(part.toBits())).toList())
                .pdus())
        .contains(id);
  }

  @Test
  void aTypeDSiteHasOneIdentityAndGrantsNoRepeaterZero() {
    Scch named = new Scch.Site(0, 1, 9, Scch.Notice.SITE_ID, 0);
    Scch register = new Scch.Info4(0, 0, 2068, 1);
    List<Bits> frames =
        List.of(
            typeD(named, "1b000884d20a1084d20b"),
            typeD(register, "190084d2090300000000"),
            typeD(named, "10"),
            typeD(named, "10"));

    assertThat(grants(frames)).isEmpty();
    assertThat(site.id()).contains(id(1234, 9));
    assertThat(site.neighbours()).map(Neighbour::id).containsExactly(id(1234, 10), id(1234, 11));
  }

  @Test
  void typeDsVectorIsNoCallerAndMarksTheCall() {
    List<Scch> cycle =
        List.of(
            new Scch.Vector(0, Bits.of(0b00010_00011_101_11_010101, 21)),
            new Scch.Info2(0, 1, 2068, 0),
            new Scch.Info3(0, 2, 64_170, 0),
            new Scch.Info3(0, 2, 2058, 0));
    Scene heard =
        Scene.ofFrames(
            Scene.ALL,
            IntStream.range(0, 12)
                .mapToObj(i -> new NxdnFrame.TypeD(new Lich(0x77), cycle.get(i % 4), VOICE, VOICE))
                .map(NxdnFrame::encode)
                .toList());

    assertThat(heard.pdus()).map(pdu -> pdu.fields().get("source")).doesNotContain(64_170);
    assertThat(heard.onlyCall().info().source()).hasValue(2058);
    assertThat(heard.onlyCall().info().flags()).contains(CallInfo.Flag.ENCRYPTED);
    assertThat(heard.onlyCall().info().details()).containsOnly(entry("cipher", "aes"));
  }

  @Test
  void anOperatorsCallInT102HasPartiesAnAliasAndItsCipher() {
    List<Pdu> messages = new ArrayList<>(new OperatorAlias("本部").parts(5));
    messages.add(raw("e10500200111ffff43"));
    Call call = t102(messages);

    assertThat(call.channel().protocol()).isEqualTo(Protocol.T102);
    assertThat(call.time().sampleIndex()).isZero();
    assertThat(call.info())
        .isEqualTo(
            CallInfo.groupCall(273, 65_535)
                .with(CallInfo.Flag.LATE_ENTRY, true)
                .with(CallInfo.Flag.ENCRYPTED, true)
                .withDetail("cipher", "scramble")
                .withDetail("key_id", 3)
                .withAlias("本部"));
  }

  @Test
  void speechUnderAnUnknownOperatorsMessagesIsACall() {
    assertThat(t102(List.of(raw("d30102"), raw("d30102"))).info())
        .isEqualTo(CallInfo.of(CallInfo.Service.VOICE).with(CallInfo.Flag.LATE_ENTRY, true));
  }

  @Test
  void aSelectiveCallInDcrNamesItsDataAndTheSpeechAfterIt() {
    Half selective = new Half.Facch1(Bits.fromHex("0f00805ba02f59000400"));
    DcrFrame data =
        new DcrFrame(Rich.DATA, new DcrSacch.First(0, 2, 0, 7, 48), selective, selective);
    DcrFrame speech = new DcrFrame(Rich.VOICE, new DcrSacch.First(0, 1, 0, 7, 48), VOICE, VOICE);
    List<Bits> frames =
        Stream.of(data, data, data, speech, speech, speech).map(DcrFrame::encode).toList();

    assertThat(Scene.ofFrames(Scene.ALL, frames).all(Call.class))
        .map(
            call -> call.info().service(),
            call -> call.info().source().orElse(0),
            call -> call.info().target().orElse(0),
            call -> call.time().sampleIndex())
        .containsExactly(
            tuple(CallInfo.Service.DATA, 23_456, 12_121, 0L),
            tuple(CallInfo.Service.VOICE, 23_456, 12_121, 3 * 192L));
  }

  private List<Grant> grants(List<Bits> frames) {
    return Scene.ofFrames(Scene.ALL, frames).all(Message.class).stream()
        .flatMap(message -> site.accept(message).stream())
        .toList();
  }

  private static Call t102(List<Pdu> messages) {
    List<Bits> frames =
        messages.stream()
            .flatMap(message -> Sacch.superframe(0, message).stream())
            .map(sacch -> new NxdnFrame.Traffic(new Lich(0x56), sacch, VOICE, VOICE).encode())
            .toList();
    return Scene.ofFrames(Scene.ALL, frames).onlyCall();
  }

  private static Bits control(Bits message) {
    return new NxdnFrame.Control(new Lich(1), false, false, 1, message, CollisionControl.IDLE)
        .encode();
  }

  private static Bits typeD(Scch scch, String hex) {
    Half half = new Half.Facch1(Bits.fromHex(hex));
    return new NxdnFrame.TypeD(new Lich(0x61), scch, half, half).encode();
  }

  private static Pdu raw(String hex) {
    return new MakerData(Bits.fromHex(hex));
  }

  private static SiteId id(int system, int number) {
    return new SiteId(OptionalInt.of(system), number);
  }
}
