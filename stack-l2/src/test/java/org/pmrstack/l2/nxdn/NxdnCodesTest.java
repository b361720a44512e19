package org.pmrstack.l2.nxdn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.l2.fec.CodingChain;
import org.pmrstack.l2.fec.Crc;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.testkit.Vectors;
import org.pmrstack.testkit.Vectors.Row;

class NxdnCodesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "sacch",
        "facch1",
        "udch-facch2",
        "cac-outbound",
        "cac-long",
        "cac-short",
        "typed-scch"
      })
  void matchesTheKnownAnswers(String table) {
    CodingChain chain =
        Map.of(
                "sacch",
                NxdnCodes.SACCH,
                "facch1",
                NxdnCodes.FACCH1,
                "udch-facch2",
                NxdnCodes.UDCH,
                "cac-outbound",
                NxdnCodes.CAC,
                "cac-long",
                NxdnCodes.LONG_CAC,
                "cac-short",
                NxdnCodes.SHORT_CAC,
                "typed-scch",
                NxdnCodes.SCCH)
            .get(table);
    for (Row row : Vectors.rows("nxdn/" + table + ".tsv")) {
      Bits info = information(row, chain.dataBits());
      Bits coded = Bits.fromHex(row.text("coded"));
      assertThat(chain.encode(info)).isEqualTo(coded);

      CodingChain.Result result = chain.decodeInDetail(coded.flip(7));
      assertThat(result.ok()).isTrue();
      assertThat(result.data()).isEqualTo(info);
      assertThat(result.errors().weight()).isOne();
      int crcBits = result.payload().length() - info.length();
      assertThat(result.payload().getLong(info.length(), crcBits)).isEqualTo(row.hex("crc"));
    }
  }

  @Test
  void crcsMatchTheKnownAnswers() {
    Map<Integer, Integer> polynomials = Map.of(6, 0x27, 7, 0x09, 12, 0x80F, 15, 0x4CC5, 16, 0x1021);
    for (Row row : Vectors.rows("nxdn/crc.tsv")) {
      int width = row.decimal("width");
      Crc crc = width == 32 ? NxdnCodes.MESSAGE_CRC : NxdnCodes.crc(width, polynomials.get(width));
      Bits data = Bits.fromHex(row.text("data")).slice(0, row.decimal("nbits"));
      assertThat(crc.compute(data)).isEqualTo((int) row.hex("crc"));
    }
  }

  @Test
  void lichMatchesTheKnownAnswers() {
    for (Row row : Vectors.rows("nxdn/lich.tsv")) {
      Lich lich = new Lich((int) row.hex("value"));
      Bits coded = Bits.fromHex(row.text("coded"));
      assertThat(lich.encode()).isEqualTo(coded);
      assertThat(Lich.decode(coded)).contains(lich);
      assertThat(Lich.decode(coded.flip(2))).isEmpty();
      assertThat(Framing.assemble(coded).slice(20, 36)).isEqualTo(Bits.fromHex(row.text("on_air")));
    }
  }

  @Test
  void scramblerMatchesTheKnownAnswers() {
    for (Row row : Vectors.rows("nxdn/scrambler.tsv")) {
      Bits plain = Bits.fromHex(row.text("plain"));
      Bits scrambled = Bits.fromHex(row.text("scrambled"));
      assertThat(Framing.assemble(plain.slice(20, 384))).isEqualTo(scrambled);
      assertThat(Framing.descramble(SoftBits.of(scrambled)).hard()).isEqualTo(plain);
    }
    for (Row row : Vectors.rows("nxdn/whitening-seeds.tsv")) {
      assertThat(Framing.mask(row.decimal("seed")).slice(20, 384).toDibits())
          .isEqualTo(row.text("pn").replace('1', '2'));
    }
  }

  @Test
  void voiceMatchesTheKnownAnswers() {
    for (Row row : Vectors.rows("nxdn/voice-ehr.tsv")) {
      VoiceFrame frame = new VoiceFrame(Bits.fromHex(row.text("params")).slice(0, 49));
      assertThat(new Half.Voice(frame, frame).encode())
          .isEqualTo(Bits.fromHex(row.text("coded").repeat(2)));
    }
  }

  @Test
  void voiceScramblerOpensWithItsKeyAndRestarts() {
    VoiceFrame zeros = new VoiceFrame(Bits.zeros(49));
    // With s[n] = s[n-14] + s[n-15], the key 1 gives ones at 0, 15, 29, 30, 43 and 45.
    VoiceFrame opening = new VoiceFrame(Bits.zeros(49).flip(0, 15, 29, 30, 43, 45));
    assertThat(VoiceScrambler.nxdn(1).apply(zeros, 0)).isEqualTo(opening);
    assertThat(VoiceScrambler.nxdn(1).apply(zeros, 4)).isNotEqualTo(opening);
    assertThat(VoiceScrambler.nxdn(1).apply(opening, 16)).isEqualTo(zeros);
    assertThat(VoiceScrambler.dcr(1).apply(zeros, 4)).isEqualTo(opening);
    assertThatIllegalArgumentException().isThrownBy(() -> VoiceScrambler.dcr(32768));
  }

  private static Bits information(Row row, int length) {
    Map<String, String> cells = row.cells();
    Bits sr =
        cells.containsKey("ran")
            ? Framing.sr(row.decimal("structure"), row.decimal("ran"))
            : Bits.EMPTY;
    String rest = cells.getOrDefault("message", cells.getOrDefault("data", cells.get("info")));
    return Bits.concat(sr, Bits.fromHex(rest), Bits.zeros(3)).slice(0, length);
  }
}
