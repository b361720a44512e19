package org.pmrstack.chip.sicomm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.pmrstack.chip.log.LinkLog;
import org.pmrstack.chip.log.Side;
import org.pmrstack.testkit.Vectors;
import org.pmrstack.testkit.Vectors.Row;

/** The vendor's printed packets, and those of real chips and hosts. */
class PacketVectorsTest {
  private static final Pattern FIELD_NAME = Pattern.compile("\\b[A-Z][A-Z2]+(_[A-Z2]+)+\\b");
  private static final List<Row> PRINTED = Vectors.rows("chip/sicomm-packets.tsv");

  @Test
  void malformedRowsAreRejected() throws IOException {
    List<Row> rows = PRINTED.stream().filter(PacketVectorsTest::isMalformed).toList();
    assertThat(rows).hasSizeGreaterThan(30);
    for (Row row : rows) {
      assertThatThrownBy(() -> Packet.parse(bytes(row), false), row.text("hex"))
          .isInstanceOf(MalformedPacketException.class);
      assertThat(trace(row, row.text("hex"))).singleElement().isInstanceOf(Traced.Malformed.class);
    }
  }

  @Test
  void otherRowsHaveTheFieldsThatTheirMeaningNames() throws IOException {
    for (Row row : PRINTED.stream().filter(row -> !isMalformed(row)).toList()) {
      Traced traced = trace(row, row.text("direction") + " " + row.text("hex")).get(0);
      if (row.text("meaning").startsWith("raw boot")) {
        assertThat(row.text("meaning"))
            .containsIgnoringCase(((Traced.Boot) traced).firmware().protocol().id());
        continue;
      }
      assertThat(traced).as(row.text("hex")).isInstanceOf(Traced.Dissected.class);
      Traced.Dissected found = (Traced.Dissected) traced;
      assertThat(found.packet().toString()).startsWith(row.text("hex"));
      if ((found.packet().type() & Packet.CODEC) == 0) {
        assertThat(found.fields().stream().map(field -> field.id().name()))
            .containsExactlyElementsOf(
                FIELD_NAME.matcher(row.text("meaning")).results().map(MatchResult::group).toList());
      }
      for (Field field : found.fields()) {
        // The printed MISC_GAIN sets reserved bits.
        if (field.role() == Field.Role.VALUE && field.id() != FieldId.MISC_GAIN) {
          assertThat(found.firmware().field(field.id(), field.values())).isEqualTo(field);
        }
      }
    }
  }

  @Test
  void aWholeLogKeepsItsPlaceAfterEveryMalformedRow() throws IOException {
    for (SicommChip chip : SicommChip.values()) {
      List<Row> rows = PRINTED.stream().filter(r -> r.text("chip").equals(chip.name())).toList();
      String log =
          rows.stream()
              .map(row -> row.text("direction") + ": " + row.text("hex"))
              .collect(Collectors.joining("\n"));
      List<Traced> found = SicommTrace.dissect(LinkLog.parse(log), chip);
      assertThat(found.stream().filter(t -> !(t instanceof Traced.Malformed)))
          .extracting(traced -> rows.get(traced.place().line().orElseThrow() - 1))
          .containsExactlyElementsOf(rows.stream().filter(row -> !isMalformed(row)).toList());
    }
  }

  @Test
  void valuesAreThoseThatTheDocumentsDescribe() throws IOException {
    assertThat(values("84 A9 61 00 02 30 7F A9"))
        .containsAllEntriesOf(Map.of("base_station", 1, "verified", 1, "inverted", 0, "lcss", 1));
    assertThat(values("84 A9 61 00 07 23 6C 00 3B 00 37 00 00"))
        .containsAllEntriesOf(Map.of("wide_rssi", 137 - 78, "oobe", 55));
    assertThat(values("84 A9 61 00 0D 00 6C EE 00 00 30 10 00 04 00 10 00 04 00"))
        .containsEntry("gain_adjust_db", -18);
    assertThat(values("84 A9 61 00 05 00 52 12 34 56 A0")).containsEntry("digits", "123456*");
    assertThat(values("84 A9 61 00 02 00 27 1A"))
        .containsAllEntriesOf(Map.of("group_entry", 1, "group", 1, "colour_code_differs", 1));
    assertThat(values("84 A9 61 00 02 00 28 09")).containsEntry("mask_length", 4);
  }

  @Test
  void realTracesReadWithoutLabelsAndAreWrittenBackByteForByte() throws IOException {
    for (SicommChip chip : SicommChip.values()) {
      List<Row> rows =
          RealTraces.rows().stream().filter(r -> r.text("chip").equals(chip.name())).toList();
      String log = rows.stream().map(row -> row.text("hex")).collect(Collectors.joining("\n"));
      List<Traced> found = SicommTrace.dissect(LinkLog.parse(log), chip);
      assertThat(found).hasSameSizeAs(rows).isNotEmpty();
      for (int i = 0; i < rows.size(); i++) {
        Row row = rows.get(i);
        Traced.Dissected packet = (Traced.Dissected) found.get(i);
        assertThat(row.text("hex")).endsWith(packet.packet().toString());
        assertThat(packet.packet().parity()).isEqualTo(row.text("hex").matches(".* 2F .."));
        assertThat(packet.sender())
            .as(row.text("hex"))
            .isEqualTo(Side.valueOf(row.text("direction").toUpperCase(Locale.ROOT)));
      }
    }
  }

  private static Map<String, Object> values(String hex) throws IOException {
    Traced traced = SicommTrace.dissect(LinkLog.parse(hex), SicommChip.CT3258).get(0);
    return ((Traced.Dissected) traced).fields().get(0).values();
  }

  private static List<Traced> trace(Row row, String log) throws IOException {
    return SicommTrace.dissect(LinkLog.parse(log), SicommChip.valueOf(row.text("chip")));
  }

  private static boolean isMalformed(Row row) {
    return row.text("status").matches(".*\\b(start|length):.*");
  }

  private static byte[] bytes(Row row) {
    return HexFormat.ofDelimiter(" ").parseHex(row.text("hex"));
  }
}
