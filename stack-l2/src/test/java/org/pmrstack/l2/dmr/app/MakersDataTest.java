package org.pmrstack.l2.dmr.app;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.l2.dmr.Known;
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l2.dmr.data.Packet;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.dmr.data.Rate;
import org.pmrstack.l2.dmr.data.Segmenter;
import org.pmrstack.phy.Bits;

/** The bits here are written out from the layouts' descriptions, not made by our encoder. */
class MakersDataTest {
  private static final Parties PARTIES = new Parties(1001, 1002, false);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1101 01 5f5f 0d0f2204000000076611c71c72e7a4fa50 | lrrp | target_port=4001 latitude=12.5 longitude=-34.25
          2202 00 6262 0003bf000c        | text_ack | sequence=12 source_port=4007
          0001 00 6161 000131            | ars | kind=deregister target_port=4005
          0001 00 6363 00                | udp_datagram | target_port=4008 target_port_name=telemetry
          0001 00 5f01 00480069          | text_message | text=Hi source_port=4001
          0001 c0 7f01 00480069          | text_message | text=Hi source_port=null source_ip=null target_ip=12.0.3.234
          0001 00 0202 01200000600000000000 | lip | latitude=-45.0 longitude=45.0 age_name=under_5_minutes
          0001 00 0202 00000000000000800009 | udp_datagram | latitude=null
          """)
  void compressedDatagrams(String hex, String type, String fields) {
    Delivery delivery = deliver(Segmenter.unconfirmed(PARTIES, 3, Rate.HALF, bits(hex)));
    assertThat(delivery.type()).isEqualTo(type);
    Known.assertFields(delivery.fields(), fields);
  }

  @Test
  void motorolasPortIndicesAreSentOnlyWhenAskedFor() {
    Udp udp = Udp.between(PARTIES, Udp.TMS_PORT, 0x2202, bits("ab"));
    assertThat(udp.compressAsMotorola()).isEqualTo(bits("2202 00 6262 ab"));
    assertThat(udp.compress()).isEqualTo(bits("2202 00 0000 0fa7 0fa7 ab"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          4001 | 03052a3c00 0d0e 66 20000000 20000000 6c0c40 3710 | latitude=22.5 longitude=45.0 speed=12.5 speed_metres_per_second=12.5 result_name=no_gps
          4001 | 03052a3c00 0d18 2311 341f90420000 511e93e93f1ec16c170368 6c007a 562d | latitude=21.5 longitude=43.25
          4001 | 03052a3d00 0d0e 66 20000000 20000000 6c0c40 3710 | latitude=null
          4001 | 0906 42 7805 3a 64 54 | on_input_pin=true on_movement=5 wants_altitude=true unread=null
          4007 | 000aa0008104 4100 00d8 4200 | text=A\uFFFDB
          5007 | 000000000000000000000000000000000000000000 00480069 | text=Hi format=vertex
          """)
  void datagrams(int port, String hex, String fields) {
    Bits ip = Udp.between(PARTIES, port, 1, bits(hex)).toBits();
    Known.assertFields(deliver(Segmenter.unconfirmed(PARTIES, 4, Rate.HALF, ip)).fields(), fields);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2  | 12ab | digits=12*#
          2  | 12ff | digits=12
          5  | 718cde00001cf0001b6bc000190e0000000000000000 | utc_time=13:45:30 course_degrees=270 ground_speed_knots=12 latitude=51.5
          5  | 718cde00001cf0001b6b | utc_time=13:45:30 course_degrees=null
          5  | f18cde00001cf0001b6b | encrypted=true latitude=null
          6  | c0a80001 | ip_address=192.168.0.1
          6  | 20010db8000000000000000000000001 | ip_address=2001:db8::1
          10 | 00 0003e9 00480069 | text=Hi address=1001 format=udt
          11 | 01200000600000000000 | latitude=-45.0 longitude=45.0
          """)
  void unifiedData(int format, String hex, String fields) {
    Known.assertFields(deliver(Segmenter.udt(PARTIES, format, true, bits(hex))).fields(), fields);
  }

  @Test
  void halfASurrogatePairIsReplacedInUtf32Too() {
    Packet packet =
        Segmenter.definedShortData(
            PARTIES, 23, false, Rate.HALF, bits("0000d800 00000042 0001f690"));
    Known.assertFields(deliver(packet).fields(), "text=\uFFFDB🚐");
  }

  @Test
  void aUdtHeaderHasTwoFlagsOfTrunkings() {
    Bits header = bits("20040007d20003e9801a");
    Known.assertFields(
        DataHeader.decode(header).fieldsIn(header),
        "emergency=true udt_option=false format_name=eight_bit sap_name=udt");
  }

  @Test
  void mnisCarriesTextsAndPositionsInAscii() {
    Known.assertFields(mnis(0x44, bits("0008a0008104 4800 6900")), "text=Hi application=68");
    Known.assertFields(
        mnis(1, Bits.fromBytes("W02030.0000A134530251226S1015.0000".getBytes(US_ASCII))),
        "latitude=-10.25 longitude=-20.5 fix_time=2026-12-25T13:45:30Z");
  }

  @Test
  void hyterasTaggedItemsGiveARegistrationAndAnEncoding() {
    Bits registration = bits("0200 10 0703 0003 0004 0a0003e9");
    Known.assertFields(
        deliver(Segmenter.definedShortData(PARTIES, 0, false, Rate.HALF, registration)).fields(),
        "radio=1001");
    DataHeader.Proprietary second =
        new DataHeader.Proprietary(9, 0x68, bits("0201 0014 0000 0101"));
    Packet text =
        Segmenter.proprietary(PARTIES, second, Rate.HALF, bits("0002 0004 0102 0002 48e9"));
    Known.assertFields(deliver(text).fields(), "text=Hé");
  }

  @ParameterizedTest
  @CsvSource({
    "af10 11 03 0000 a1b2c3d4, cipher=rc4 algorithm=17 key_id=3",
    "4f10 51 ff 0000 a1b2c3d4, cipher=aes_256 key_id=255",
    "4f10 01 00 0000 00000000, cipher=motorola_basic key_id=null",
    "4f68 02 01 a1b2c3d4 0000, cipher=hytera_enhanced key_id=1",
    "4f77 09 000000 a1b2c3d4, cipher=null key_id=9"
  })
  void anEncryptedPacketIsLabelledAndNotRead(String hex, String fields) {
    DataHeader.Proprietary second = (DataHeader.Proprietary) DataHeader.decode(bits(hex));
    Bits likeAText = bits("0201 0008 0000 0102 0004 48006900");
    Packet packet = Segmenter.proprietary(PARTIES, second, Rate.HALF, likeAText);
    Known.assertFields(second.fields(), "encrypted=true " + fields);
    Known.assertFields(packet.fields(), "encrypted=true " + fields);
    assertThat(Delivery.of(packet, packet.data())).isEmpty();
  }

  private static Map<String, Object> mnis(int application, Bits message) {
    return deliver(new Mnis(application, 1, message).toPacket(PARTIES)).fields();
  }

  private static Delivery deliver(Packet packet) {
    return Delivery.of(packet, packet.data()).orElseThrow();
  }

  private static Bits bits(String hex) {
    return Bits.fromHex(hex.replace(" ", ""));
  }
}
