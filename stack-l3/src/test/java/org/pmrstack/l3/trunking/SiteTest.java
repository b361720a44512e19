package org.pmrstack.l3.trunking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.app.Delivery;
import org.pmrstack.l2.dmr.app.Udp;
import org.pmrstack.l2.dmr.csbk.AbsoluteChannel;
import org.pmrstack.l2.dmr.csbk.CapacityPlus;
import org.pmrstack.l2.dmr.csbk.ConnectPlus;
import org.pmrstack.l2.dmr.csbk.Csbk;
import org.pmrstack.l2.dmr.csbk.Mbc;
import org.pmrstack.l2.dmr.csbk.Tier3;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.dmr.data.Rate;
import org.pmrstack.l2.dmr.data.Segmenter;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.ShortLc;
import org.pmrstack.l2.nxdn.BroadcastMessage;
import org.pmrstack.l2.nxdn.CallHead;
import org.pmrstack.l2.nxdn.LocationId;
import org.pmrstack.l2.nxdn.Scch;
import org.pmrstack.l2.nxdn.TrunkingMessage;
import org.pmrstack.l3.Air;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.Timestamp;

class SiteTest {
  private static final OptionalInt NONE = OptionalInt.empty();
  private static final OptionalLong UNMAPPED = OptionalLong.empty();
  private static final CallHead HEAD = CallHead.of(CallHead.CallType.CONFERENCE, 7, 9);

  private final Site site = new Site();

  @Test
  void learnsARealTier3SiteAndItsSixNeighbours() throws Exception {
    Air.only(Message.class, Air.recording("dmr-tier3-control-ras.cu8", SampleKind.IQ))
        .forEach(site::accept);

    assertThat(site.id()).contains(SiteId.of(1, 1));
    assertThat(site.neighbours()).hasSize(6).allMatch(n -> n.id().network().orElseThrow() == 1);
  }

  @Test
  void learnsARealTypeCSite() throws Exception {
    Air.only(Message.class, Air.recording("nxdn96-control.wav", SampleKind.AUDIO))
        .forEach(site::accept);

    assertThat(site.id()).contains(SiteId.of(264, 26));
  }

  @Test
  void aChannelGivenOnceByItsFrequencyIsKnownInLaterGrants() {
    assertThat(hear(grant(77))).containsExactly(new Grant(some(7), 9, 77, some(2), UNMAPPED));

    Grant mapped = new Grant(some(7), 9, 77, some(2), OptionalLong.of(461_212_500));
    AbsoluteChannel channel = new AbsoluteChannel(1, 77, 451_212_500, 461_212_500);
    assertThat(hear(Mbc.of(grant(Tier3.ABSOLUTE_CHANNEL), channel))).containsExactly(mapped);
    assertThat(hear(grant(77))).containsExactly(mapped);
    assertThat(site.channelMap()).containsExactly(entry(77, 461_212_500L));
  }

  @Test
  void theMakersSystemsNameRepeatersAndSlots() {
    site.mapChannel(2, 452_000_000);
    hear(new ShortLc.ConnectPlusSite(ShortLc.ConnectPlusSite.Role.CONTROL, 300, 4));
    hear(new ConnectPlus.Neighbours(5, 6, 0, 0, 0));
    assertThat(site.neighbours()).map(n -> n.id().site()).containsExactly(5, 6);
    assertThat(hear(new ConnectPlus.VoiceGrant(7, 9, 2, false, 2)))
        .containsExactly(new Grant(some(7), 9, 2, some(1), OptionalLong.of(452_000_000)));

    hear(new ShortLc.CapacityPlusSite(3, 1));
    assertThat(site.neighbours()).as("after one stray identity").hasSize(2);
    hear(new ShortLc.CapacityPlusSite(3, 1));
    assertThat(site.id()).contains(SiteId.of(1));
    assertThat(site.neighbours()).isEmpty();
    assertThat(hear(new CapacityPlus.ChannelStatus(false, 3, Map.of(4, 50), Map.of(5, 2029))))
        .containsExactly(
            new Grant(NONE, 50, 2, some(2), OptionalLong.of(452_000_000)),
            new Grant(NONE, 2029, 3, some(1), UNMAPPED));
  }

  @Test
  void anXptSiteGivesItsCallsFreeRepeaterAndNeighbours() {
    site.mapChannel(1, 452_000_000);
    assertThat(hear(block("0a68 2c0f 470000000000")))
        .containsExactly(new Grant(NONE, 71, 1, some(1), OptionalLong.of(452_000_000)));
    assertThat(site.restChannel()).hasValue(2);

    // The second page has an individual call on repeater 5, whose hash says nothing at first.
    Pdu secondPage = block("4a68 3020 000000 f3 0000");
    assertThat(hear(secondPage)).isEmpty();
    assertThat(hear(LinkControl.decode(Bits.fromHex("0968" + "5030" + "1bbe" + "00" + "1bbd"))))
        .containsExactly(new Grant(some(7101), 7102, 5, NONE, UNMAPPED));
    assertThat(hear(secondPage)).containsExactly(new Grant(NONE, 7102, 5, some(2), UNMAPPED));

    hear(block("0b68 1030 1800 0000 0000"));
    assertThat(site.neighbours())
        .containsExactly(new Neighbour(SiteId.of(2), some(3)), new Neighbour(SiteId.of(3), NONE));
    hear(ShortLc.decode(Bits.fromHex("8680000")));
    assertThat(site.restChannel()).as("when all repeaters are busy").isEmpty();
  }

  @Test
  void hyterasTier3IsReadAsTheStandards() {
    assertThat(hear(block("b168 04d8 000009 000007")))
        .containsExactly(new Grant(some(7), 9, 77, some(2), UNMAPPED));
    Bits frequencies =
        Mbc.of(grant(1), new AbsoluteChannel(1, 77, 451_000_000, 461_000_000)).data();
    hear(new Mbc(block("a808 280000 428f 00004d"), frequencies));
    assertThat(site.id()).contains(SiteId.of(5, 3));
    assertThat(site.channelMap()).containsExactly(entry(77, 461_000_000L));
  }

  @Test
  void aTrafficChannelNamesItsSite() {
    hear(ShortLc.decode(Bits.fromHex("3428F2C")));
    assertThat(site.id()).contains(SiteId.of(5, 3));
  }

  @Test
  void aGrantWithoutAChannelIsNone() {
    assertThat(hear(grant(0))).isEmpty();
    assertThat(hear(grant(Tier3.ABSOLUTE_CHANNEL))).isEmpty();
    assertThat(hear(new ConnectPlus.VoiceGrant(7, 9, 0, false, 2))).isEmpty();
  }

  @Test
  void aConnectPlusFrequencyFileMapsTheChannelsOfThisSiteAlone() {
    // Site 4's repeater 2 sends on 452 MHz, and site 5's repeater 3 on 453 MHz.
    Bits file =
        Bits.fromHex("02000700010001" + "12c00000" + "042ab953a012b1b280" + "0532bada4012b33920");
    Parties parties = new Parties(1, 2, true);
    Bits ip = Udp.between(parties, 4004, 1, file).toBits();
    Delivery delivery =
        Delivery.of(Segmenter.unconfirmed(parties, 4, Rate.HALF, ip), ip).orElseThrow();
    assertThat(delivery.toBits()).isEqualTo(file);
    hear(delivery);
    assertThat(site.channelMap()).isEmpty();
    hear(new ShortLc.ConnectPlusSite(ShortLc.ConnectPlusSite.Role.CONTROL, 300, 4));
    assertThat(site.channelMap()).containsExactly(entry(2, 452_000_000L));
  }

  @Test
  void nxdnAssignmentsAreReadAsTheSiteNamesItsChannels() {
    site.mapChannel(12, 151_000_000);
    assertThat(hear(new TrunkingMessage.VcallAssgn(HEAD, 1, 12)))
        .containsExactly(new Grant(some(7), 9, 12, NONE, OptionalLong.of(151_000_000)));
    assertThat(hear(new Scch.Info4(0, 12, 9, 0))).map(Grant::channel).containsExactly(12);
    assertThat(hear(new Scch.Info4(0, Scch.Info4.CALL_OVER, 9, 0))).isEmpty();

    LocationId here = LocationId.of(LocationId.Category.LOCAL, 264, 26);
    hear(
        new BroadcastMessage.SiteInfo(
            here,
            new BroadcastMessage.ChannelStructure(1, 1, 2, 2, 5),
            new BroadcastMessage.Services(
                false, false, false, false, false, false, true, false, false, false, false, false),
            0,
            new BroadcastMessage.ChannelAccess(true, 3, 3, 0),
            1,
            1,
            0,
            0));
    LocationId there = LocationId.of(LocationId.Category.LOCAL, 264, 3);
    hear(
        new BroadcastMessage.AdjSiteInfo(List.of(new BroadcastMessage.AdjacentSite(there, 1, 40))));
    assertThat(site.neighbours()).containsExactly(new Neighbour(SiteId.of(264, 3), some(40)));

    // 400 MHz and 16,004 steps of 3.125 kHz.
    assertThat(hear(new TrunkingMessage.DirectAssgn(4, HEAD, 1, 0, 16_004, 17_604)))
        .extracting(Grant::target, Grant::frequencyHz)
        .containsExactly(tuple(9, OptionalLong.of(450_012_500)));

    // A receiver that has not heard SITE_INFO since it was reset takes it for the other form.
    Bits bits = new TrunkingMessage.DirectAssgn(4, HEAD, 1, 0, 16_008, 17_608).toBits();
    Pdu misread = new TrunkingMessage.VcallAssgn(HEAD, 1, 62);
    Message message =
        new Message(Channel.of(Protocol.NXDN48), new Timestamp(0, 0), misread, bits, true);
    assertThat(site.hear(message))
        .extracting(call -> call.grant().frequencyHz(), GrantedCall::service, GrantedCall::group)
        .containsExactly(
            tuple(OptionalLong.of(450_025_000), Optional.of(CallInfo.Service.VOICE), HEAD.group()));
  }

  private static Csbk block(String hex) {
    return Csbk.decode(Bits.fromHex(hex.replace(" ", "")), true);
  }

  private static Tier3.ChannelGrant grant(int channel) {
    return new Tier3.ChannelGrant(
        Tier3.ChannelGrant.Kind.GROUP_VOICE, channel, true, false, false, false, 9, 7);
  }

  private List<Grant> hear(Pdu pdu) {

    return site.accept(
        new Message(Channel.of(Protocol.DMR), new Timestamp(0, 0), pdu, pdu.toBits(), true));
  }

  private static OptionalInt some(int value) {
    return OptionalInt.of(value);
  }
}
