package org.pmrstack.l2.dmr;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.dmr.csbk.Csbk;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.ShortLc;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** The bits here are written out from the layouts' descriptions, not made by our encoder. */
class MakersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0068 40 000040 00157d      | maker_voice_user | source=5501 target=64 group=true privacy=true fid_name=hytera
          0308 00 23cace 23cacf      | maker_voice_user | source=2345679 target=2345678 group=false
          000a 40 00003e 0014b5      | maker_voice_user | source=5301 target=62 fid_name=kirisun
          8020 40 00003d 0013ed      | maker_voice_user | source=5101 target=61 protect=true
          8020 00 00003d 0013ed      | link_control | protect=true source=null
          8068 40 00003d 0013ed      | link_control | protect=true source=null
          0710 00 0017d5 04 17d6     | capacity_plus_voice_user | source=6102 target=6101 rest_lsn=4 group=false
          2010 40 000041 001839      | motorola_voice_user | source=6201 target=65 group=true interruptible=false
          2310 40 000041 001839      | motorola_voice_user | group=false privacy=true
          0868 02 400000 400000      | gps_info | latitude=45.0 longitude=45.0 position_error=1
          1810 01 c00000 c00000      | gps_info | latitude=-45.0 longitude=-45.0
          0568 41414141414141        | talker_alias_part | flco=5 fid=104
          0268 07 0102030405 80      | hytera_key | key_id=7 encrypted=true
          0268 07 0102030405 81      | link_control | opcode=2
          4968 10 20 0047 00 1bbd    | xpt_call_setup | source=7101 target=71 group=true repeater=1 free_repeater=2 emergency=false
          c968 30 41 00fa 00 1bbd    | xpt_call_setup | emergency=true handshake_name=interrupt_to_call
          """)
  void linkControl(String hex, String type, String fields) {
    check(LinkControl.decode(bits(hex)), hex, type, fields);
  }

  @ParameterizedTest
  @CsvSource({
    "0068 00 23 0047 5a 1bbd, xpt_voice_user, source=7101 target=71 free_repeater=2 priority_repeater=3 priority_hash=90",
    "3068 00 20 0047 00 1bbd, xpt_terminator, source=7101 target=71 group=null",
    "0000 00 230047 5a1bbd, group_voice_user, target=2293831"
  })
  void linkControlOnXpt(String hex, String type, String fields) {
    check(LinkControl.decodeXpt(bits(hex)), hex, type, fields);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a410 0000 001fa6 001fa5    | radio_check | source=8101 target=8102
          a710 0000 000051 002009    | emergency_alarm | source=8201 target=81
          9f10 0000 000051 002009    | csbk | opcode_name=call_alert
          a910 00 07ed 05 09 fc0000  | capacity_plus_window | target=2029 window=5 superframe=9
          aa10 00 07ed 05 09 000000  | capacity_plus_window_grant | target=2029 window=5 superframe=9
          8a06 02 0007 0000007000    | connect_plus_file | file_type_name=frequencies version=7 repeater=3 timeslot=2
          9106 000007 000009 0000    | connect_plus_registration | source=7 target=9
          9206 000007 000009 0000    | connect_plus_registration_answer | source=7 target=9
          9806 000007 000009 0000    | connect_plus_affiliation | source=7 target=9 group=true
          9c06 0a 32 000007 000000   | connect_plus_window | window=5 superframe=3 repeater=2 target=7
          9d06 000007 00 300000a0    | connect_plus_window_grant | window=5 superframe=3 target=7
          af08 0002 000007 000009    | hytera_talker | released=true talker=7 source=9
          be68 0000 000007 000009    | hytera_text_waiting | target=7 source=9
          bd68 c003 20 0047 00 1bbd  | xpt_preamble | source=7101 target=71 blocks_to_follow=3 free_repeater=2
          0a68 2c0f 470000000000     | xpt_site_state | page=0 free_repeater=2
          cb68 1030 0000 0000 0000   | xpt_neighbours | page=3
          9968 000000 428f 000000    | aloha | fid_name=hytera network=5 site=3 model_name=small
          a008 80c0 000009 000007    | acknowledgement | fid=8 reason=96 reason_name=message_accepted group=true
          a868 280000 428f 00004d    | announcement | fid=104 kind_name=channel_frequency channel=77
          a800 380000 428f 400000    | announcement | kind_name=site_parameters hibernating=true group_subscription=false
          a800 380000 428f 000080    | announcement | hibernating=false group_subscription=true
          9c00 000e 0007d2 7a17c0    | ahoy | challenge=8001472 service_kind_name=registration_or_check
          9c00 000e 0007d2 fffeca    | ahoy | challenge=null source_gateway=system
          9c00 2a17 0007d2 0003e9    | ahoy | status=85 options_mirror=21 appended_blocks=1
          9f00 aa17 0007d2 0003e9    | random_access | status=85 group=true
          9f00 9601 000009 0003e9    | random_access | emergency=true broadcast=true priority=3 service_kind_name=group_voice
          9f00 020e fffec6 0003e9    | random_access | register=true target_gateway=registration
          9e00 000d fffecd 7a17c0    | ackvitation | challenge=8001472
          a000 aac6 0003e9 0007d2    | acknowledgement | status=85 group=null
          a000 0ac4 0003e9 fffec6    | acknowledgement | power_save_offset=5 reason_name=registration_accepted
          """)
  void controlBlocks(String hex, String type, String fields) {
    check(Csbk.decode(bits(hex), true), hex, type, fields);
  }

  @ParameterizedTest
  @CsvSource({
    "1811200, activity_update, activity1=group_voice activity2=reserved_1 hash1=18",
    "3428F2C, payload_parameters, network=5 site=3 slot_counter=300",
    "868235a, xpt_site, free_repeater=2 priority_repeater=3 priority_hash=90",
    "810235a, short_lc, opcode=8"
  })
  void shortLcs(String hex, String type, String fields) {
    check(ShortLc.decode(bits(hex)), hex, type, fields);
  }

  @ParameterizedTest
  @CsvSource({
    "PI_HEADER, 2110 07 12345678 00003e, encrypted=true algorithm=33 cipher=rc4 key_id=7",
    "PI_HEADER, 0510 07 12345678 00003e, cipher=aes_256",
    "PI_HEADER, 0268 07 0102030405 00 80, cipher=hytera_enhanced key_id=7",
    "PI_HEADER, 360a 40 12345678 00003e, algorithm=54 cipher=null key_id=null",
    "PI_HEADER, 2158 07 12345678 00003e, encrypted=true algorithm=null",
    "USBD, 01200000600000000000, service_type=0 latitude=-45.0 longitude=45.0",
    "USBD, 81200000600000000000, service_type=8 latitude=null"
  })
  void singleBlocks(DataType type, String hex, String fields) {
    Known.assertFields(new SingleBlock(type, bits(hex)).fields(), fields);
  }

  @Test
  void theInterruptMessageIsTheOneHeardOnAir() {
    SingleBurst heard = new SingleBurst(0b011_00010_011);
    assertThat(SingleBurst.transmitInterrupt(2)).isEqualTo(heard);
    Known.assertFields(heard.fields(), "delay=2");
    assertThat(
            SingleBurst.decode(SoftBits.of(heard.toEmbedded(1).encode().flip(9, 30)))
                .map(Received::value))
        .contains(heard);
    assertThat(SingleBurst.decode(SoftBits.of(Embedded.empty(1).encode()))).isEmpty();
  }

  @Test
  void motorolaSaysThatACallMayBeInterrupted() {
    Bits header = bits("0010 20 000041 001839");
    assertThat(LinkControl.decode(header).fieldsIn(header)).containsEntry("interruptible", true);
  }

  private static void check(Pdu pdu, String hex, String type, String fields) {
    assertThat(pdu.type()).isEqualTo(type);
    assertThat(pdu.toBits()).isEqualTo(bits(hex));
    Known.assertFields(pdu.fieldsIn(bits(hex)), fields);
  }

  private static Bits bits(String hex) {
    return Bits.fromHex(hex.replace(" ", ""));
  }
}
