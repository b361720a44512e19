package org.pmrstack.l2.dmr.lc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.pmrstack.l2.dmr.Known.hex;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.l2.dmr.Known;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.phy.Bits;
import org.pmrstack.testkit.Vectors;
import org.pmrstack.testkit.Vectors.Row;

class LinkControlTest {
  @ParameterizedTest
  @ValueSource(strings = {"burst-voice-lc-header", "burst-terminator"})
  void voiceUsersMatchBothWays(String table) {
    for (Row row : Vectors.rows("dmr/" + table + ".tsv")) {
      Payload payload = Known.payload(row);
      LinkControl.VoiceUser user = (LinkControl.VoiceUser) LinkControl.decode(payload.info());
      assertThat(user.fields())
          .contains(
              entry("source", row.decimal("source")),
              entry("target", row.decimal("target")),
              entry("group", row.decimal("flco") == 0));
      assertThat(user.options().emergency()).isEqualTo(row.hex("service_options_hex") >= 0x80);
      assertThat(table.endsWith("header") ? user.toHeader() : user.toTerminator())
          .isEqualTo(payload);
    }
  }

  @Test
  void theDataTerminatorMatches() {
    Payload payload =
        Known.payload(Known.groups("burst-other.tsv", "message").get("data_terminator").get(0));
    LinkControl lc =
        new LinkControl.DataTerminator(13564335, 10119085, false, true, true, false, 4);
    assertThat(lc.toTerminator()).isEqualTo(payload);
    assertThat(LinkControl.decode(payload.info())).isEqualTo(lc);
  }

  @Test
  void positionsMatchBothWays() {
    for (Row row : Vectors.rows("dmr/gps-info.tsv")) {
      double latitude = Double.parseDouble(row.text("latitude_deg"));
      double longitude = Double.parseDouble(row.text("longitude_deg"));
      LinkControl.GpsInfo gps = (LinkControl.GpsInfo) LinkControl.decode(hex(row, "lc_hex"));
      assertThat(gps.latitude()).isCloseTo(latitude, within(1e-7));
      assertThat(gps.longitude()).isCloseTo(longitude, within(1e-7));
      assertThat(
              LinkControl.GpsInfo.ofDegrees(latitude, longitude, row.decimal("position_error"))
                  .toBits())
          .isEqualTo(hex(row, "lc_hex"));
    }
  }

  @Test
  void aliasesMatchBothWays() {
    for (Row row : Vectors.rows("dmr/talker-alias.tsv")) {
      TalkerAlias alias =
          new TalkerAlias(TalkerAlias.Format.values()[row.decimal("format")], row.text("text"));
      List<Bits> sent =
          Stream.of("header_hex", "block1_hex", "block2_hex", "block3_hex")
              .filter(row::has)
              .map(column -> hex(row, column))
              .toList();
      assertThat(alias.toBits()).isEqualTo(Bits.concat(sent));
      assertThat(assemble(Lists.reverse(sent))).containsExactly(alias);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Jürgen", "Łódź depot, gate 12", "基地局一号", "Van 🚐"})
  void anyScriptSurvivesInAnAlias(String text) {
    TalkerAlias alias = TalkerAlias.of(text);
    assertThat(assemble(alias.parts().stream().map(LinkControl::toBits).toList()))
        .containsExactly(alias);
  }

  @Test
  void aUtf8AliasMayCountItsCharacters() {
    // Format 2 and length 2, then four octets and one.
    assertThat(assemble(List.of(Bits.fromHex("0400" + "84" + "f09f9a90" + "31" + "00"))))
        .map(TalkerAlias::alias)
        .containsExactly("🚐1");
  }

  @Test
  void aUtf8AliasIsNotGivenUntilItsCharactersHaveCome() {
    assertThat(
            assemble(
                Stream.of("040094d094d0b8d181", "0500d0bfd0b5d182d1", "060087d0b5d180d18b")
                    .map(Bits::fromHex)
                    .toList()))
        .map(TalkerAlias::alias)
        .containsExactly("Диспетчеры");
  }

  @Test
  void aLongAliasIsRefused() {
    assertThatThrownBy(() -> TalkerAlias.of("x".repeat(32)).parts()).hasMessageContaining("31");
  }

  @Test
  void theFeatureSetDecidesWhatAnOpcodeMeans() {
    assertThat(LinkControl.decode(Bits.fromHex("04100000000b0507ed")))
        .isEqualTo(new LinkControl.CapacityPlusVoiceUser(ServiceOptions.NONE, 11, 5, 2029));
    assertThat(LinkControl.decode(Bits.fromHex("1510" + "41".repeat(7))))
        .isInstanceOf(LinkControl.TalkerAliasPart.class);
    assertThat(LinkControl.decode(Bits.fromHex("0458" + "00".repeat(7))).fields())
        .contains(entry("fid", 0x58), entry("fid_name", "tait"), entry("opcode", 4));
  }

  @Test
  void shortLcsMatchBothWays() {
    Map<String, ShortLc> known =
        Map.of(
            "0000000",
            new ShortLc.NullMessage(),
            "1804F00",
            new ShortLc.ActivityUpdate(
                ShortLc.Activity.GROUP_VOICE,
                ShortLc.Activity.NONE,
                ShortLc.ActivityUpdate.hash(4711),
                0),
            "1ACA83F",
            new ShortLc.ActivityUpdate(
                ShortLc.Activity.INDIVIDUAL_DATA,
                ShortLc.Activity.EMERGENCY_GROUP_VOICE,
                ShortLc.ActivityUpdate.hash(7654321),
                ShortLc.ActivityUpdate.hash(9)),
            "2428F2C",
            new ShortLc.SystemParameters(new SystemCode(1, 5, 3).code(), true, 300));
    for (Row row : Vectors.rows("dmr/cach.tsv")) {
      ShortLc lc = known.get(row.text("short_lc_hex"));
      assertThat(ShortLc.decode(hex(row, "short_lc_hex"))).isEqualTo(lc);
      assertThat(lc.toBits()).isEqualTo(hex(row, "short_lc_hex"));
    }
  }

  private static List<TalkerAlias> assemble(List<Bits> parts) {
    TalkerAlias.Assembler assembler = new TalkerAlias.Assembler();
    return parts.stream()
        .flatMap(
            bits ->
                assembler.accept((LinkControl.TalkerAliasPart) LinkControl.decode(bits)).stream())
        .toList();
  }
}
