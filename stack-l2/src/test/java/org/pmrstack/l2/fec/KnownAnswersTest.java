package org.pmrstack.l2.fec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.testkit.Vectors;
import org.pmrstack.testkit.Vectors.Row;

class KnownAnswersTest {
  @ParameterizedTest
  @CsvSource({
    "dmr/hamming-7-4, data, codeword, hamming-7-4",
    "dmr/hamming-13-9, data, codeword, hamming-13-9",
    "dmr/hamming-15-11, data, codeword, hamming-15-11",
    "dmr/hamming-16-11, data, codeword, hamming-16-11",
    "dmr/hamming-17-12, data, codeword, hamming-17-12",
    "dmr/golay-20-8, data, codeword, golay-20-8",
    "dmr/golay-24-12, data, codeword23, golay-23-12",
    "dmr/golay-24-12, data, codeword24, golay-24-12",
    "dmr/qr-16-7, data, codeword, qr-16-7",
    "dpmr/hamming_12_8, data, codeword, hamming-12-8",
    "dmr/bptc-196-96, data_hex, coded_hex, bptc-196-96",
    "dmr/bptc-single-burst, data, even_hex, bptc-single-burst-even",
    "dmr/bptc-single-burst, data, odd_hex, bptc-single-burst-odd",
    "dmr/trellis-3-4, data_hex, coded_hex, trellis-3-4",
    "dmr/rate-1, data_hex, coded_hex, rate-1",
    "nxdn/facch1, message, coded, facch1",
    "nxdn/typed-scch, info, coded, scch",
  })
  void codeGivesItsTable(String file, String data, String coded, String name) {
    Code code = Codes.named(name);
    for (Row row : Vectors.rows(file + ".tsv")) {
      check(code, cell(row, data, code.dataBits()), cell(row, coded, code.codedBits()));
    }
  }

  @Test
  void codesHaveTheStandardsGeneratorMatrices() {
    for (Row row : Vectors.rows("dmr/etsi-generator-matrices.tsv")) {
      Code code = Codes.named(row.text("code"));
      check(code, cell(row, "data", code.dataBits()), cell(row, "codeword", code.codedBits()));
    }
  }

  @Test
  void idleAndNullMessagesAreThoseOfAnnexD() {
    Map<String, Bits> annex = new HashMap<>();
    for (Row row : Vectors.rows("dmr/etsi-annex-d.tsv")) {
      annex.put(row.text("name"), Bits.fromBinary(row.text("value")));
    }
    check(Bptc.BPTC_196_96, annex.get("idle_data"), annex.get("idle_coded_interleaved"));
    check(
        Bptc.SINGLE_BURST_EVEN, annex.get("null_embedded_data"), annex.get("null_embedded_coded"));
    Bits matrix =
        Interleaver.fromDestinations(196, k -> 181 * k % 196)
            .deinterleave(Bptc.BPTC_196_96.encode(annex.get("idle_data")));
    for (int row = 1; row <= 13; row++) {
      assertThat(matrix.slice(15 * row - 14, 15 * row + 1))
          .isEqualTo(annex.get("idle_matrix_row_" + row));
    }
  }

  @Test
  void reedSolomonGivesItsParity() {
    Code header =
        CodingChain.named("header", 72)
            .then(ReedSolomon.RS_12_9)
            .then(Scrambler.of(Bits.concat(Bits.zeros(72), Bits.fromHex("969696"))))
            .build(96);
    for (Row row : Vectors.rows("dmr/rs-12-9.tsv")) {
      Bits lc = hex(row, "lc_hex");
      check(ReedSolomon.RS_12_9, lc, hex(row, "lc_hex", "parity_hex"));
      check(header, lc, hex(row, "lc_hex", "header_parity_hex"));
    }
  }

  @Test
  void embeddedLcGivesItsFragments() {
    Code code = CodingChain.named("lc", 72).then(Checksum.MOD_31).then(Bptc.EMBEDDED_LC).build(128);
    for (Row row : Vectors.rows("dmr/bptc-embedded-lc.tsv")) {
      Bits coded = hex(row, "fragment_b", "fragment_c", "fragment_d", "fragment_e");
      check(code, hex(row, "lc_hex"), coded);
    }
  }

  @Test
  void shortLcGivesItsFragments() {
    for (Row row : Vectors.rows("dmr/bptc-short-lc.tsv")) {
      List<Bits> parts = Stream.of(1, 2, 3, 4).map(i -> cell(row, "fragment_" + i, 17)).toList();
      check(Bptc.SHORT_LC, hex(row, "short_lc_hex", "crc_hex"), Bits.concat(parts));
    }
  }

  @Test
  void reverseChannelChainGivesItsTable() {
    Code code =
        CodingChain.named("rc", 4)
            .then(Crc.width(7).polynomial(0xA7).mask(0x7A))
            .then(Bptc.SINGLE_BURST_ODD)
            .build(32);
    for (Row row : Vectors.rows("dmr/reverse-channel.tsv")) {
      check(code, cell(row, "payload", 4), hex(row, "coded_hex"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "sacch, data, 18",
    "udch-facch2, message, 176",
    "cac-outbound, message, 144",
    "cac-long, message, 128",
    "cac-short, message, 96"
  })
  void convolutionalChainGivesItsTable(String name, String column, int bits) {
    Code code = Codes.named(name);
    for (Row row : Vectors.rows("nxdn/" + name + ".tsv")) {
      Bits header = Bits.of(row.decimal("structure") << 6 | row.decimal("ran"), 8);
      Bits data = Bits.concat(header, cell(row, column, bits)).padTo(code.dataBits());
      check(code, data, hex(row, "coded"));
    }
  }

  @Test
  void traceShowsEveryStageOfAControlChannel() {
    for (Row row : Vectors.rows("dpmr/cch.tsv")) {
      Bits data = cell(row, "with_crc", 41);
      check(Codes.CCH, data, hex(row, "air"));
      assertThat(Codes.CCH.trace(data))
          .containsExactly(
              new CodingChain.Traced("crc-7", hex(row, "with_crc")),
              new CodingChain.Traced("hamming-12-8", hex(row, "hamming")),
              new CodingChain.Traced("interleave", hex(row, "interleaved")),
              new CodingChain.Traced("scramble", hex(row, "air")));
    }
  }

  @Test
  void repetitionAndScramblingWorkInEitherOrder() {
    CodingChain.Builder coded =
        CodingChain.named("end", 17).then(Codes.CRC_7).then(BlockCode.HAMMING_12_8);
    Code restart = coded.then(Codes.PN9).then(Repetition.times(2)).build(72);
    Code continuous = coded.then(Repetition.times(2)).then(Codes.PN9).build(72);
    for (Row row : Vectors.rows("dpmr/end.tsv")) {
      check(restart, cell(row, "with_crc", 17), hex(row, "restart"));
      check(continuous, cell(row, "with_crc", 17), hex(row, "continuous"));
    }
  }

  @Test
  void stagesDoWhatTheirSettingsSay() {
    Interleaver matrix = Interleaver.writeRowsReadColumns(2, 3);
    Code punctured = CodingChain.named("short", 7).then(Puncturer.dropping(3, 0)).build(4);
    Crc words = Crc.width(16).polynomial(0x1021).littleEndianWords();

    assertThat(matrix.length()).isEqualTo(6);
    assertThat(matrix.interleave(Bits.fromBinary("110001"))).isEqualTo(Bits.fromBinary("101001"));
    assertThat(punctured.encode(Bits.fromBinary("1010101"))).isEqualTo(Bits.fromBinary("0110"));
    assertThat(Lfsr.withDelays(5, 9).sequence(0x1FF, 32).toHex()).isEqualTo("ff83df17");
    // The word 1 leaves the polynomial as its remainder.
    assertThat(words.compute(Bits.fromHex("0100"))).isEqualTo(0x2110);
  }

  @Test
  void scramblersGiveTheirSequences() {
    for (Row row : Vectors.rows("dpmr/scrambler.tsv")) {
      int length = row.decimal("length");
      assertThat(Codes.PN9.apply(cell(row, "input", length)))
          .isEqualTo(cell(row, "output", length));
    }
    for (Row row : Vectors.rows("nxdn/whitening-seeds.tsv")) {
      assertThat(Lfsr.PN9.sequence(row.decimal("seed"), 182)).isEqualTo(cell(row, "pn", 182));
    }
    Scrambler signs = Scrambler.ofSymbolSigns(Lfsr.PN9.sequence(0xE4, 182));
    for (Row row : Vectors.rows("nxdn/scrambler.tsv")) {
      assertThat(signs.apply(SoftBits.of(hex(row, "scrambled").slice(20, 384))).hard())
          .isEqualTo(hex(row, "plain").slice(20, 384));
    }
  }

  private static void check(Code code, Bits data, Bits coded) {
    Decoded clean = new Decoded(data, Bits.zeros(coded.length()), true);
    assertThat(code.encode(data)).isEqualTo(coded);
    assertThat(code.decode(coded)).isEqualTo(clean);
    assertThat(code.decode(SoftBits.of(coded))).isEqualTo(clean);
  }

  /** A cell of so many bits, in binary or in hex. */
  private static Bits cell(Row row, String column, int bits) {
    String text = row.text(column);
    return text.length() == bits ? Bits.fromBinary(text) : Bits.fromHex(text).slice(0, bits);
  }

  private static Bits hex(Row row, String... columns) {
    return Bits.concat(Stream.of(columns).map(row::text).map(Bits::fromHex).toList());
  }
}
