package org.pmrstack.l2.dmr.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Known;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l2.dmr.data.Packet;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.dmr.data.Rate;
import org.pmrstack.l2.dmr.data.Reassembler;
import org.pmrstack.l2.dmr.data.Segmenter;
import org.pmrstack.phy.Bits;
import org.pmrstack.testkit.Vectors.Row;

class DeliveryTest {
  private static final Parties PARTIES = new Parties(1001, 1002, false);
  private static final Map<String, List<Row>> VENDOR = Known.groups("vendor-data.tsv", "kind");

  @Test
  void motorolaTextsMatch() {
    TextMessage first = new TextMessage(TextMessage.Format.MOTOROLA, "Gate 4 open", 7, true);
    assertThat(
            IntStream.range(0, 3).mapToObj(i -> onPort(Udp.TMS_PORT, vendor("tms", i)).content()))
        .containsExactly(
            first,
            new TextMessage(TextMessage.Format.MOTOROLA, "Grüße 5€", 77, false),
            new TextControl.Ack(7));
    assertThat(first.toBits()).isEqualTo(vendor("tms", 0));
    assertThat(new TextControl.Ack(7).toBits()).isEqualTo(vendor("tms", 2));
    for (Pdu control :
        List.of(
            new TextControl.Ack(77),
            new TextControl.ServiceAvailable(2),
            new TextControl.ServiceAck())) {
      assertThat(onPort(Udp.TMS_PORT, control.toBits()).content()).isEqualTo(control);
    }
  }

  @Test
  void theStandardTextMatchesBothWays() {
    TextMessage text = new TextMessage(TextMessage.Format.ETSI, "Back at six");
    assertThat(Udp.between(PARTIES, Udp.TEXT_PORT, 7, text.toBits()).toBits())
        .isEqualTo(vendor("ip", 0));
    assertThat(
            deliver(
                    Segmenter.unconfirmed(PARTIES, DataHeader.SAP_IP, Rate.HALF, vendor("ip", 0))
                        .toPayloads())
                .fields())
        .contains(
            entry("text", "Back at six"),
            entry("source_ip", "12.0.3.233"),
            entry("target_port", 5016));
    assertThat(
            onPort(Udp.TEXT_PORT, Bits.fromBytes("\r\nBig end".getBytes(UTF_16BE)))
                .fields()
                .get("text"))
        .asString()
        .endsWith("Big end");
  }

  @Test
  void theHyteraTextMatchesBothWays() {
    TextMessage text = new TextMessage(TextMessage.Format.HYTERA, "Load ready");
    assertThat(text.toPacket(new Parties(1003, 1004, false)).toPayloads()).isEqualTo(blocks(0, 1));
    assertThat(deliver(blocks(0, 1)).content()).isEqualTo(text);
  }

  /** Laid out from a description, not from a real packet. */
  @Test
  void hyterasTaggedTextIsReadWhereverItStarts() {
    Bits items =
        Bits.fromHex(
            "0201001c0000" + "0001000400000007" + "010100020000" + "01020006" + "480069001626");
    Bits cutShort = items.slice(0, items.length() - 8);

    assertThat(tagged(0x68, items).orElseThrow().fields())
        .contains(entry("text", "Hi☖"), entry("format", "hytera"));
    assertThat(tagged(0x08, Bits.concat(Bits.zeros(64), items))).isEqualTo(tagged(0x68, items));
    assertThat(tagged(0x58, items)).isEmpty();
    assertThat(tagged(0x68, cutShort)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "4007, 000ca0008104 4100 00dc 4200 3dd8",
    "5016, 000d000a 4100 00dc 4200 3dd8 0000",
    "5016, 0041 dc00 0042 d83d 00"
  })
  void badUtf16BecomesReplacementCharacters(int port, String hex) {
    String text = (String) onPort(port, Bits.fromHex(hex.replace(" ", ""))).fields().get("text");

    assertThat(text).isEqualTo("A\uFFFDB\uFFFD");
  }

  @ParameterizedTest
  @EnumSource
  void halfASurrogatePairIsNotSent(TextMessage.Format format) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new TextMessage(format, "a\ud83d").toPacket(PARTIES))
        .withMessageContaining("surrogate");
  }

  @ParameterizedTest
  @EnumSource
  void anyScriptSurvives(TextMessage.Format format) {
    for (String words : List.of("", "a", "Grüße", "一", "你好一世界", "Привет", "go 🚒\u001b")) {
      TextMessage text = new TextMessage(format, words);
      assertThat(deliver(text.toPacket(PARTIES).toPayloads()).content()).isEqualTo(text);
    }
  }

  @Test
  void definedShortDataIsReadInItsCharacterSet() {
    Map.of(2, "8388", 3, "e9", 16, "a4", 19, "fffe4100", 24, "41000000")
        .forEach(
            (format, hex) ->
                assertThat(
                        deliver(
                                Segmenter.definedShortData(
                                        PARTIES, format, false, Rate.HALF, Bits.fromHex(hex))
                                    .toPayloads())
                            .fields())
                    .containsEntry(
                        "text", Map.of(2, "Ab", 3, "é", 16, "€").getOrDefault(format, "A")));
  }

  @Test
  void aCompressedHeaderIsLaidOutAsTheStandardSays() {
    Udp udp =
        new Udp(13 << 24 | 1001, 225 << 24 | 1002, 0x1234, 64, 4000, 5017, Bits.fromHex("ab"));
    assertThat(udp.compress()).isEqualTo(Bits.fromHex("1234" + "12" + "00" + "02" + "0fa0" + "ab"));
    assertThat(Udp.decompress(PARTIES, udp.compress())).contains(udp);
  }

  @Test
  void registrationMatchesBothWays() {
    assertThat(Ars.register(1005, false).toBits()).isEqualTo(vendor("ars", 0));
    assertThat(onPort(Udp.ARS_PORT, vendor("ars", 0)).fields())
        .contains(entry("kind", "register"), entry("refresh", false), entry("device", "1005"));
    assertThat(
            Stream.of(Ars.deregister(), Ars.query(), Ars.accept(0), Ars.accept(2))
                .map(ars -> ars.toBits().toHex()))
        .containsExactly("000131", "000174", "00013f", "0002bf02");
  }

  @Test
  void locationsMatch() {
    for (Row row : VENDOR.get("lrrp")) {
      assertFields(onPort(Udp.LRRP_PORT, Known.hex(row, "payload_hex")), row);
    }
    assertThat(Lrrp.triggeredRequest(1, 300).toBits()).isEqualTo(vendor("lrrp", 0));
    assertThat(Lrrp.report(4, true, -10.25, -20.5).toBits()).isEqualTo(vendor("lrrp", 3));
  }

  @Test
  void theMnisPacketMatchesBothWays() {
    Delivery delivery = deliver(blocks(1, 2));
    assertFields(delivery, VENDOR.get("blocks").get(1));
    assertThat(((Mnis) delivery.carrier().orElseThrow()).toPacket(delivery.parties()).toPayloads())
        .isEqualTo(blocks(1, 2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"udt_1_block", "udt_3_block"})
  void unifiedDataMatchesBothWays(String name) {
    List<Row> rows = Known.groups("burst-other.tsv", "message").get(name);
    List<Payload> sent = rows.stream().map(Known::payload).toList();
    String text = Known.pairs(rows.get(0), "fields").get("text");
    Delivery delivery = deliver(sent);
    assertThat(delivery.fields()).containsEntry("text", text);
    assertThat(
            Segmenter.udt(delivery.parties(), 4, true, Bits.fromBytes(text.getBytes(ISO_8859_1)))
                .toPayloads())
        .isEqualTo(sent);
  }

  @Test
  void unifiedDataHasOtherFormats() {
    assertThat(udt(UdtData.binary(Bits.fromBinary("10111"))))
        .containsEntry("data", Bits.fromBinary("10111"));
    assertThat(udt(new UdtData(UdtData.BCD, Bits.fromHex("555")))).containsEntry("digits", "555");
    Bits southEast =
        Bits.builder(80)
            .append(0b0011, 4)
            .append(3, 7)
            .append(33, 7)
            .append(30, 6)
            .append(0, 14)
            .append(151, 8)
            .append(15, 6)
            .append(0, 14)
            .build()
            .padTo(80);
    assertThat(udt(new UdtData(UdtData.NMEA, southEast)))
        .contains(entry("latitude", -33.5), entry("longitude", 151.25));
  }

  @Test
  void damagedContentsNeverThrow() {
    Random random = new Random(1);
    for (int i = 0; i < 3000; i++) {
      List<Row> rows = VENDOR.get(List.of("tms", "ars", "lrrp", "ip").get(i % 4));
      Bits whole = Known.hex(rows.get(random.nextInt(rows.size())), "payload_hex");
      Bits data =
          whole
              .flip(random.ints(3, 0, whole.length()).toArray())
              .slice(0, whole.length() - 8 * random.nextInt(2));
      assertThat(
              onPort(
                      List.of(Udp.TMS_PORT, Udp.ARS_PORT, Udp.LRRP_PORT, Udp.TEXT_PORT).get(i % 4),
                      data)
                  .fields())
          .containsEntry("source", 1001);
      Packet packet = Segmenter.unconfirmed(PARTIES, 3 + i / 4 % 2, Rate.HALF, data);
      Delivery.of(packet, data)
          .ifPresent(delivery -> assertThat(delivery.fields()).containsKey("target"));
    }
  }

  private static void assertFields(Delivery delivery, Row row) {
    Map<String, Object> fields = delivery.fields();
    Map<String, String> names =
        Map.of(
            "type",
            "message_type",
            "lat",
            "latitude",
            "lon",
            "longitude",
            "radius",
            "radius_metres",
            "altitude",
            "altitude_metres",
            "heading",
            "heading_degrees",
            "interval",
            "interval_seconds",
            "time",
            "fix_time");
    Known.pairs(row, "expected")
        .forEach(
            (key, value) -> {
              Object field = fields.get(names.getOrDefault(key, key));
              switch (key) {
                case "type", "application" ->
                    assertThat(field).isEqualTo(Integer.parseInt(value, 16));
                case "request_id" -> assertThat(field).isEqualTo(Bits.fromHex(value));
                case "time" -> assertThat(field).isEqualTo(value + "Z");
                default ->
                    assertThat(((Number) field).doubleValue())
                        .as(key)
                        .isCloseTo(Double.parseDouble(value), within(1e-6));
              }
            });
  }

  private static Map<String, Object> udt(UdtData data) {
    return deliver(data.toPacket(PARTIES, false).toPayloads()).fields();
  }

  private static Optional<Delivery> tagged(int fid, Bits message) {
    DataHeader.Proprietary second = new DataHeader.Proprietary(9, fid, message.slice(0, 64));
    Packet packet =
        Segmenter.proprietary(PARTIES, second, Rate.HALF, message.slice(64, message.length()));
    return Delivery.of(packet, packet.data());
  }

  private static Bits vendor(String kind, int index) {
    return Known.hex(VENDOR.get(kind).get(index), "payload_hex");
  }

  private static List<Payload> blocks(int index, int headers) {
    Bits all = vendor("blocks", index);
    return ImmutableList.copyOf(
        Iterables.concat(
            Payload.split(DataType.DATA_HEADER, all.slice(0, 96 * headers)),
            Payload.split(DataType.RATE_1_2_DATA, all.slice(96 * headers, all.length()))));
  }

  private static Delivery onPort(int port, Bits data) {
    Packet packet =
        Segmenter.unconfirmed(
            PARTIES, DataHeader.SAP_IP, Rate.HALF, Udp.between(PARTIES, port, 1, data).toBits());
    return Delivery.of(packet, packet.data()).orElseThrow();
  }

  private static Delivery deliver(List<Payload> payloads) {
    List<Reassembler.Outcome> outcomes = new ArrayList<>();
    payloads.forEach(new Reassembler(outcomes::add)::accept);
    Reassembler.Whole whole = (Reassembler.Whole) Iterables.getOnlyElement(outcomes);
    return Delivery.of(whole.packet(), whole.data()).orElseThrow();
  }
}
