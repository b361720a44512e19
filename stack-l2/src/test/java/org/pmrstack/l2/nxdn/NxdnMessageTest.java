package org.pmrstack.l2.nxdn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.phy.Bits;

class NxdnMessageTest {
  /** The octets are laid out from the figures of TS 1-A clause 6.4, not by the encoder. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          56 | 01a02204d2023745 | vcall | emergency=true priority=true call_type=conference option=2 source=1234 target=567 cipher_type=scramble key_id=5
          56 | 030123456789abcdef | vcall_iv | iv=0123456789abcdef/64
          21 | 0700800001000280 | tx_rel_ex | call_type=individual may_transmit=true
          40 | 08002003850000 | tx_rel | source=901 target=0
          4e | 0900800001000200a32d010000000000000000 | dcall_header | confirmed=true selective_retry=true block_count=3 pad_octets=5 first_fragment=true circular=false fragment_count=257
          4e | 0b21aabb | dcall_data | frame_number=2 block_number=1 data=aabb/16
          48 | 0c00800002000112038001 | dcall_ack | response=selective_retry fragment_count=3 error_blocks=32769
          48 | 0f0020000100020102 | head_dly | delay_count=258
          40 | 10 | idle |
          40 | 3800800001000200821c | sdcall_header | confirmed=true block_count=2 pad_octets=3 first_fragment=true
          40 | 3910ccdd | sdcall_data | frame_number=1 block_number=0
          40 | 3b00800001000208 | sdcall_resp | cause=8
          40 | 30008800010002 | stat_inq_req | option=8
          40 | 3100800001000201e0 | stat_inq_resp | cause=1 status=224
          40 | 3200200001000200d0 | stat_req | status=208
          40 | 3300800001000201 | stat_resp | cause=1
          40 | 3400a400010002800a | rem_con_req | to_unit=true confirmed=true command=4 parameter=32778
          40 | 350082000100020001 | rem_con_resp | command=2 cause=1
          51 | 3f6882042441544552 | talker_alias_part | part=2 parts=4 octets=41544552/32
          51 | 3f7701 | prop_form | manufacturer=119 data=01/8
          08 | 01002000010002 | vcall_req | source=1 target=2
          01 | 0100200001000230 | vcall_resp | cause=48
          01 | 02008000010002 | vcall_rec_req | target=2
          18 | 0200800001000210 | vcall_rec_resp | cause=16
          18 | 03008000010002 | vcall_conn_req | source=1
          01 | 0300800001000250 | vcall_conn_resp | cause=80
          01 | 040020000100021203 | vcall_assgn | call_timer=4 channel=515
          31 | 050020000100020401 | vcall_assgn_dup | call_timer=1 channel=1
          08 | 09002000010002 | dcall_req | source=1
          01 | 0900200001000260 | dcall_resp | cause=96
          01 | 0e0020000100020007 | dcall_assgn | channel=7
          01 | 0d0020000100020007 | dcall_assgn_dup | channel=7
          20 | 1100800001000210 | disc_req | cause=16
          21 | 1100800001000210 | disc | cause=16
          08 | 20420108000500060102ff | reg_req | visitor=true home_system=131336 source=5 group_id=6 subscriber_type=258 version=255
          01 | 200201080005000601 | reg_resp | target=5 group_id=6 cause=1
          18 | 220201080005 | reg_c_req | source=5
          01 | 22020108000501 | reg_c_resp | cause=1
          01 | 238201080005 | reg_comm | emergency=true target=5
          18 | 248000050006 | grp_reg_req | emergency=true source=5 group_id=6
          01 | 24400005000601 | grp_reg_resp | visitor=true cause=1
          01 | 2800fff000051234 | auth_inq_req | source=65520 parameter=4660
          08 | 29000005fff001020304050607 | auth_inq_resp | value=01020304050607/56
          01 | 1840211a5123c200000001e8000003201c09 | site_info | system=264 site=26 bcch_frames=1 groups=2 paging_frames=2 multipurpose_frames=2 iterations=3 multi_system=true voice_call=true restriction=1 direct_frequency=true step_code=3 base_code=2 version=3 adjacent_sites=2 control_channel1=7 control_channel2=9
          01 | 198001020010000000 | srv_info | category=regional system=1 site=2 ip_network=true
          01 | 1a00100241010002 | cch_info | category=global system=1 site=2 next=true control_channel1=257 control_channel2=2
          01 | 1b40211b0c05 | adj_site_info | site=27 site_number=3 channel=5
          21 | 1c40211a8008000000 | fail_stat_info | fail_soft=true call_timer=2
          40 | 1840211a | unknown | message_type=24
          """)
  void readsTheStandardsLayouts(String lich, String hex, String type, String fields) {
    NxdnMessage message =
        NxdnMessage.decode(Bits.fromHex(hex), new Lich(Integer.parseInt(lich, 16)));
    assertThat(message.type()).isEqualTo(type);
    assertThat(message.toBits().toHex()).isEqualTo(hex);
    if (fields != null) {
      assertThat(message.fields().toString().split("[{}, ]+")).contains(fields.split(" "));
    }
  }

  @Test
  void anyBitsDecodeAndEncodeToTheSameMessage() {
    Random random = new Random(1);
    for (int lich : new int[] {0x01, 0x08, 0x56, 0x57}) {
      for (int i = 0; i < 512; i++) {
        byte[] octets = new byte[new int[] {9, 10, 18, 22}[i / 64 % 4]];
        random.nextBytes(octets);
        octets[0] = (byte) i;
        NxdnMessage message = NxdnMessage.decode(Bits.fromBytes(octets), new Lich(lich));
        assertThat(message.fields()).doesNotContainKeys("type", "time", "payload", "ran");
        assertThat(NxdnMessage.decode(message.toBits().padTo(8 * octets.length), new Lich(lich)))
            .isEqualTo(message);
      }
    }
  }

  @Test
  void aliasHasThePublishedTrailer() {
    TalkerAlias alias = new TalkerAlias("DISPATCH");
    assertThat(alias.parts().get(3).toBits().toHex()).isEqualTo("3f6882044400000250");
    assertThat(TalkerAlias.decode(alias.toBits())).isEqualTo(alias);
    assertThatIllegalArgumentException().isThrownBy(new TalkerAlias("fifteen octets!")::parts);
  }

  @Test
  void directAssignmentGivesAFrequency() {
    Bits payload = Bits.fromHex("040020000100021140004100");
    var assignment = TrunkingMessage.DirectAssgn.decode(payload).orElseThrow();
    assertThat(assignment.toBits()).isEqualTo(payload);
    assertThat(
            new BroadcastMessage.ChannelAccess(true, 3, 3, 0)
                .frequencyHz(assignment.outboundNumber()))
        .hasValue(451_200_000);
  }

  @Test
  void scchIsReadByItsStructure() {
    Map<String, Scch> known =
        Map.of(
            "11 1 00010 00011 001 01 000101 0", new Scch.Info1(1, 2, 3, 1, Cipher.Type.SCRAMBLE, 5),
            "10 0 00100 00001 00000000111 1", new Scch.Info2(0, 4, 2048 + 7, 1),
            "01 0 00101 00010 00000001001 0", new Scch.Info3(0, 5, 4096 + 9, 0),
            "00 0 11111 00001 00000000111 0", new Scch.Info4(0, Scch.Info4.CALL_OVER, 2048 + 7, 0),
            "00 0 00000 00110 11111111001 0", new Scch.Site(0, 0, 6, Scch.Notice.SITE_ID, 0));
    known.forEach(
        (digits, scch) -> {
          Bits bits = Bits.fromBinary(digits.replace(" ", ""));
          assertThat(Scch.decode(bits)).isEqualTo(scch);
          assertThat(scch.toBits()).isEqualTo(bits);
        });
  }
}
