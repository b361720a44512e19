package org.pmrstack.l2.nxdn;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.l2.Position;
import org.pmrstack.l2.arib.OperatorAlias;
import org.pmrstack.l2.arib.OperatorMessage;
import org.pmrstack.l2.arib.SelectiveCall;
import org.pmrstack.phy.Bits;

/** The hex was packed from the standard's figures and the descriptions, without our encoder. */
class DialectsTest {
  private static final CallHead HEAD = CallHead.of(CallHead.CallType.INDIVIDUAL, 1, 2);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          FREQUENCIES | 0x01 | 1a400101883e8444c4 | cch_info | outbound_number=16004 inbound_number=17604 bandwidth_hz=6250 current=true
          FREQUENCIES | 0x31 | 05002003850007083e80 | direct_assgn | outbound_number=16000 call_timer_seconds=30 channel=null
          FREQUENCIES | 0x01 | 04002003850007093e8044c4 | direct_assgn | inbound_number=17604 bandwidth_hz=12500
          FREQUENCIES | 0x37 | 05002003850007083e | unknown | message_type=5
          TYPE_D | 0x61 | 190084d2090300000000 | srv_info | system=1234 site=9 voice_call=true data_call=true authentication=false
          TYPE_D | 0x60 | 00002003850007 | call_req | source=901 target=7 group=true
          TYPE_D | 0x61 | 0000200385000730 | call_resp | cause_name=queued_channels_busy
          TYPE_D | 0x61 | 0600800385000710 | conn_resp | cause_name=accepted
          TYPE_D | 0x69 | 200000080385000701030407d00009 | reg_resp | cause_name=accepted home_repeater=3 second_home_repeater=4 visitor_id=2000 visitor_group_id=9
          TYPE_D | 0x61 | 22000008038508 | reg_c_resp | target=901 cause_name=refused
          TYPE_D | 0x61 | 240003850007010123 | grp_reg_resp | group_id=7 visitor_group_id=291
          TYPE_D | 0x61 | 261234 | auth_challenge | parameter=4660
          TYPE_D | 0x60 | 2701020304050607 | auth_answer | source=null
          TYPE_D | 0x69 | 2b008003850007008104000000000000000000 | data_write_header | confirmed=true block_count=1
          TYPE_D | 0x69 | 2c21000000000000000000000000000000000000 | data_write_block | frame_number=2 block_number=1
          TYPE_D | 0x69 | 2d00800385000702000000 | data_write_ack | response=ack
          TYPE_D | 0x61 | 1a400101883e8444c4 | unknown | message_type=26
          CHANNELS | 0x01 | 2a40038500071234 | system_auth_req | location_follows=true parameter=4660
          CHANNELS | 0x08 | 2b000385000701020304050607 | system_auth_resp | source=901
          CHANNELS | 0x01 | 3600a28000000701020304050607 | serial_rem_con_req | command_name=kill parameter=128
          CHANNELS | 0x08 | 37008200000701 | serial_rem_con_resp | cause_name=received
          CHANNELS | 0x57 | 0100220385000700 | vcall | option_name=9600_half_rate
          CHANNELS | 0x01 | 1100200385000720 | disc | cause_name=by_controller_timer option_name=null
          CHANNELS | 0x01 | 19400101030080c401 | srv_info | restriction_names=[access,group_4,group_3,calls,isolated]
          CHANNELS | 0x08 | 2000000803850007416801 | reg_req | subscriber_type_names=[fixed,duplex,4800_and_9600,half_rate]
          CHANNELS | 0x01 | 3240880385000700e1820008 | stat_req | status_name=man_down option_name=confirmed location_of_name=source other_category=local other_system=8
          CHANNELS | 0x01 | 04408003850007340c440c00fff2 | vcall_assgn | call_timer_seconds=210 channel=12 other_category=regional other_system=384 temporary_id=65522
          CHANNELS | 0x01 | 2840fff003851234820008 | auth_inq_req | visitor=true location_follows=true other_system=8
          CHANNELS | 0x01 | 204000080385000701fe01fe02 | reg_resp | visitor_id=65025 visitor_group_id=65026
          CHANNELS | 0x01 | 24400385000701fe02 | grp_reg_resp | visitor_group_id=65026
          CHANNELS | 0x08 | 0100e00385fff12a | vcall_req | speed_dial=42
          CHANNELS | 0x08 | 0100c00385fff1a3555bcf10 | vcall_req | digits=03555*#A
          CHANNELS | 0x01 | 0200c0fff1038512345678 | vcall_rec_req | digits=12345678
          CHANNELS | 0x01 | 32408803850007000a | stat_req | status=10 status_name=null other_system=null
          """)
  void readsAndWrites(SiteType site, int lich, String hex, String type, String fields) {
    Bits sent = Bits.fromHex(hex);
    NxdnMessage message = NxdnMessage.decode(sent, new Lich(lich), site);

    assertThat(message.type()).isEqualTo(type);
    assertFields(message.fieldsIn(sent), fields);
    Bits again =
        MessageTail.of(message, sent).map(tail -> tail.after(message)).orElse(message.toBits());
    // One of the spare flags of this CCH_INFO is set.
    assertThat(again.toHex())
        .isEqualTo(hex.replace(type.equals("cch_info") ? "0188" : "-", "0180"));
  }

  @Test
  void neighboursOfASiteThatAssignsFrequencies() {
    Bits sent = Bits.fromHex("1b4001020440104001030841a0");
    NxdnMessage read = NxdnMessage.decode(sent.padTo(144), new Lich(1), SiteType.FREQUENCIES);

    assertThat(((BroadcastMessage.DirectAdjSiteInfo) read).sites())
        .map(
            near ->
                List.of(near.location().system(), near.location().site(), near.outboundNumber()))
        .containsExactly(List.of(8, 2, 16_400), List.of(8, 3, 16_800));
    assertThat(read.toBits()).isEqualTo(sent);
  }

  @Test
  void neighboursOfATypeDSite() {
    Bits sent = Bits.fromHex("1b000884d20a1084d20b");
    NxdnMessage read = NxdnMessage.decode(sent, new Lich(0x61), SiteType.TYPE_D);

    assertThat(((TypeDMessage.NearSites) read).sites())
        .map(TypeDMessage.NearSite::id)
        .containsExactly(
            new TypeDMessage.SystemId(1, 1234, 10), new TypeDMessage.SystemId(1, 1234, 11));
    assertThat(read.toBits()).isEqualTo(sent);
  }

  /** "WQAB123", with its length or one less, and with its CRC or without. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "17c75751414231323300",
        "17c65751414231323300",
        "178757514142313233 17412a8f4665000000",
        "178657514142313233 17412a8f4665000000"
      })
  void readsAStationIdInEachForm(String parts) {
    StationId.Joiner joiner = new StationId.Joiner();

    assertThat(Splitter.on(' ').splitToList(parts))
        .map(hex -> NxdnMessage.decode(Bits.fromHex(hex), new Lich(1)))
        .flatMap(part -> joiner.accept((NxdnMessage.StationIdPart) part).stream().toList())
        .containsExactly(new StationId("WQAB123"));
  }

  @Test
  void aStationIdThatLacksAPartIsNotGiven() {
    StationId id = new StationId("WQAB123 COUNTY FIRE");
    List<NxdnMessage.StationIdPart> parts = id.parts(9);
    StationId.Joiner joiner = new StationId.Joiner();

    assertThat(List.of(0, 2, 3, 0, 1, 2, 3))
        .flatMap(i -> joiner.accept(parts.get(i)).stream().toList())
        .containsExactly(id);
  }

  @Test
  void kenwoodsPositionReport() {
    Bits sent =
        Bits.fromHex(
            "0000005edb000000001127180d983a083b6830" + "000000008f0aa9013a0000000000000009fcff");
    GpsReport report =
        new GpsReport(
            new Position(-33.875, 151.2125),
            9,
            58,
            42.5,
            270.3,
            Optional.of(LocalDateTime.of(2024, 3, 9, 13, 45, 30)));

    assertThat(report.toBits()).isEqualTo(sent);
    assertFields(
        new DataPacket(HEAD, Cipher.CLEAR, sent).fields(),
        "latitude=-33.875 longitude=151.2125 speed_kmh=42.5 heading_degrees=270.3 satellites=9"
            + " altitude_metres=58 fix_time=2024-03-09T13:45:30Z");
    assertFields(
        new DataPacket(HEAD, new Cipher(Cipher.Type.AES, 5), sent).fields(),
        "encrypted=true cipher=aes key_id=5 latitude=null");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          $GPRMC,134530,A,4807.500,N,01130.000,W,022.4,084.4,090324,,*02 | latitude=48.125 longitude=-11.5 speed_knots=22.4
          $GNGGA,134530,4807.500,S,01130.000,E,1,08,0.9,545.4,M,46.9,M,, | latitude=-48.125 altitude_metres=545.4
          $GPGLL,4807.500,N,01130.000,E,134530,A | longitude=11.5
          $GPRMC,134530,A,4807.500,N,01130.000,W,022.4,084.4,090324,,*00 | latitude=null
          $GPRMC,134530,V,4807.500,N,01130.000,W,,,090324,, | latitude=null
          """)
  void anNmeaSentence(String sentence, String fields) {
    Bits sent = Bits.fromBytes(("\6" + sentence + "\r\n").getBytes(US_ASCII));
    DataPacket packet = new DataPacket(HEAD, Cipher.CLEAR, sent);

    assertFields(packet.fields(), fields);
    assertThat(packet.nmea().map(NmeaReport::toBits)).contains(sent);
  }

  @Test
  void theMessagesOfAT102Operator() {
    Bits voice = Bits.fromHex("e10500200111ffff00");
    OperatorMessage call = OperatorMessage.decode(voice).orElseThrow();
    OperatorAlias.Collector collector = new OperatorAlias.Collector();
    List<Bits> alias =
        List.of(Bits.fromHex("e7051282a082a282a4"), Bits.fromHex("e705224131c4b20a91"));

    assertFields(call.fields(), "maker=5 source=273 target=65535 group=true cipher_type=none");
    assertThat(call.toBits()).isEqualTo(voice);
    assertThat(alias)
        .map(bits -> (OperatorMessage.OperatorAliasPart) OperatorMessage.decode(bits).orElseThrow())
        .flatMap(part -> collector.accept(part).stream().toList())
        .containsExactly(new OperatorAlias("あいうA1"));
    assertThat(new OperatorAlias("あいうA1").parts(5)).map(OperatorMessage::toBits).isEqualTo(alias);
  }

  @Test
  void aSelectiveCallInDcr() {
    Bits sent = Bits.fromHex("0f00805ba02f59000400");

    assertThat(SelectiveCall.decode(sent)).contains(new SelectiveCall(23_456, 12_121, 4));
    assertThat(new SelectiveCall(23_456, 12_121, 4).toBits()).isEqualTo(sent);
  }

  private static void assertFields(Map<String, Object> fields, String expected) {
    Splitter.on(' ')
        .withKeyValueSeparator('=')
        .split(expected)
        .forEach(
            (key, value) ->
                assertThat(String.valueOf(fields.get(key)).replace(" ", ""))
                    .as(key)
                    .isEqualTo(value));
  }
}
