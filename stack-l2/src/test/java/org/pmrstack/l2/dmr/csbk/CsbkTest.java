package org.pmrstack.l2.dmr.csbk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pmrstack.l2.dmr.Known;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.phy.Bits;
import org.pmrstack.testkit.Vectors;
import org.pmrstack.testkit.Vectors.Row;

class CsbkTest {
  /** The tables' names for fields that we name otherwise. */
  private static final Map<String, String> NAMES =
      Map.of(
          "source_type",
          "from_radio",
          "service_type",
          "refused_opcode",
          "leader_di",
          "leader_dynamic_id",
          "source_di",
          "source_dynamic_id",
          "active_connection",
          "connected",
          "reg",
          "registration",
          "ovcm",
          "option",
          "service_options_mirror",
          "options_mirror",
          "ambient",
          "ambient_listening");

  @Test
  void blocksMatchBothWays() {
    for (Row row : Vectors.rows("dmr/burst-csbk.tsv")) {
      Csbk csbk = Csbk.decode(Known.payload(row).info(), row.text("sync").equals("bs"));
      assertThat(csbk).isNotInstanceOf(Csbk.Raw.class);
      assertThat(csbk.toPayload()).isEqualTo(Known.payload(row));
      Stream.of("source", "target")
          .filter(row::has)
          .forEach(key -> assertThat(csbk.fields()).containsEntry(key, row.decimal(key)));
      Known.pairs(row, "fields")
          .forEach(
              (key, value) -> assertThat(Known.written(field(csbk, key))).as(key).isEqualTo(value));
    }
  }

  @Test
  void multiBlockMessagesMatchBothWays() {
    Map<String, List<Row>> messages = Known.groups("burst-other.tsv", "message");
    Mbc grant =
        Mbc.of(
            new Tier3.ChannelGrant(
                Tier3.ChannelGrant.Kind.GROUP_VOICE,
                Tier3.ABSOLUTE_CHANNEL,
                true,
                false,
                false,
                false,
                10487195,
                12961953),
            new AbsoluteChannel(5, 77, 451_212_500, 461_212_500));
    assertThat(assemble(messages.get("mbc_tv_grant_absolute"))).isEqualTo(grant);
    assertThat(grant.fields()).contains(entry("transmit_hz", 451_212_500L), entry("timeslot", 2));
    assertThat(assemble(messages.get("mbc_four_blocks_arbitrary")).fields())
        .contains(entry("opcode", 63), entry("fid", 127));
  }

  @Test
  void makersBlocksMatchBothWays() {
    List<Csbk> expected =
        List.of(
            new CapacityPlus.ChannelStatus(true, 5, Map.of(1, 11, 4, 42), Map.of()),
            new CapacityPlus.ChannelStatus(false, 2, Map.of(), Map.of(3, 1007)),
            new ConnectPlus.Neighbours(2, 5, 9, 0, 0),
            new ConnectPlus.VoiceGrant(1008, 501, 3, true, 2));
    List<Bits> sent =
        Known.groups("vendor-data.tsv", "kind").get("csbk").stream()
            .map(row -> Known.hex(row, "payload_hex"))
            .toList();
    assertThat(sent.stream().map(bits -> Csbk.decode(bits.slice(0, 80), true))).isEqualTo(expected);
    assertThat(expected.stream().map(csbk -> csbk.toPayload().bits())).isEqualTo(sent);
  }

  @Test
  void aLongChannelStatusIsSentInSegments() {
    CapacityPlus.ChannelStatus status =
        new CapacityPlus.ChannelStatus(
            false, 7, Map.of(1, 1, 2, 2, 3, 3, 9, 9), Map.of(4, 400, 5, 500, 12, 1200));
    CapacityPlus.StatusAssembler assembler = new CapacityPlus.StatusAssembler();
    assertThat(status.segments()).hasSize(3);
    assertThat(status.segments().stream().flatMap(segment -> assembler.accept(segment).stream()))
        .containsExactly(status);
  }

  @Test
  void opcode56DependsOnItsSender() {
    Bits bits = Bits.fromHex("b8000120000009000007");
    assertThat(Csbk.decode(bits, true)).isInstanceOf(Tier3.ChannelGrant.class);
    assertThat(Csbk.decode(bits, false)).isInstanceOf(Csbk.BsOutboundActivation.class);
  }

  @Test
  void everyOpcodeDecodesToWhatEncodesAlike() {
    Random random = new Random(1);
    for (int i = 0; i < 3000; i++) {
      Bits bits =
          Bits.builder(80)
              .append(0x80 | i % 64, 8)
              .append(List.of(0, 6, 8, 16, 0x68).get(i % 5), 8)
              .append(random.nextLong(), 64)
              .build();
      Csbk csbk = Csbk.decode(bits, true);
      assertThat(csbk.fields()).doesNotContainKeys("type", "time", "slot", "colour_code");
      assertThat(Csbk.decode(csbk.toBits(), true)).isEqualTo(csbk);
    }
  }

  @Test
  void authenticationGivesTheStandardsResponse() {
    for (Row row : Vectors.rows("dmr/etsi-authentication.tsv")) {
      assertThat(Authentication.response((int) row.hex("challenge_hex"), Known.hex(row, "key_hex")))
          .isEqualTo(row.hex("response_hex"));
    }
  }

  private static Mbc assemble(List<Row> rows) {
    List<Payload> payloads = rows.stream().map(Known::payload).toList();
    Mbc.Assembler assembler = new Mbc.Assembler();
    Mbc.Assembled whole =
        Iterables.getOnlyElement(
            payloads.stream()
                .flatMap(payload -> assembler.accept(payload, true).stream())
                .toList());
    assertThat(whole.crcPassed()).isTrue();
    assertThat(whole.message().toPayloads()).isEqualTo(payloads);
    return whole.message();
  }

  private static Object field(Csbk csbk, String key) {
    Map<String, Object> fields = csbk.fields();
    return switch (key) {
      case "service_options" -> fields.getOrDefault("options", fields.get("priority"));
      case "answer" -> ((Csbk.AnswerResponse) csbk).answer().code();
      case "cto_msb" -> (int) fields.get("operation") >> 1;
      case "cto_lsb" -> (int) fields.get("operation") & 1;
      case "timeslot_bit" -> (int) fields.get("timeslot") - 1;
      case "system_code" -> (int) fields.get(key) << 2 | (int) fields.get("par");
      default -> fields.get(NAMES.getOrDefault(key, key));
    };
  }
}
