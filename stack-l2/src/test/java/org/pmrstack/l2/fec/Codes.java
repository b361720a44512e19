package org.pmrstack.l2.fec;

import java.util.List;
import java.util.stream.Stream;

/** Every code of the toolkit, and chains like those that the systems declare. */
final class Codes {
  static final Crc CRC_7 = Crc.width(7).polynomial(0x09);
  static final Crc CRC_16 = Crc.width(16).polynomial(0x1021).initial(0xFFFF);
  static final Scrambler PN9 = Scrambler.of(Lfsr.PN9.sequence(0x1FF, 1024));
  static final ConvolutionalCode K5 = ConvolutionalCode.zeroTailed("1+D3+D4", "1+D+D2+D4");

  static final CodingChain CCH =
      CodingChain.named("cch", 41)
          .then(CRC_7)
          .then(BlockCode.HAMMING_12_8)
          .then(Interleaver.writeRowsReadColumns(6, 12))
          .then(PN9)
          .build(72);
  static final CodingChain SACCH = punctured("sacch", 26, crc(6, 0x27), 5, 12, 6, 5);
  static final CodingChain FACCH1 = punctured("facch1", 80, crc(12, 0x80F), 9, 16, 4, 1);

  static final List<BlockCode> BLOCK_CODES =
      List.of(
          BlockCode.HAMMING_7_4,
          BlockCode.HAMMING_12_8,
          BlockCode.HAMMING_13_9,
          BlockCode.HAMMING_15_11,
          BlockCode.HAMMING_16_11,
          BlockCode.HAMMING_17_12,
          BlockCode.GOLAY_20_8,
          BlockCode.GOLAY_23_12,
          BlockCode.GOLAY_24_12,
          BlockCode.QR_16_7);

  private static final List<Code> LONGER_CODES =
      List.of(
          ReedSolomon.RS_12_9,
          Bptc.BPTC_196_96,
          Bptc.EMBEDDED_LC,
          Bptc.SHORT_LC,
          Bptc.SINGLE_BURST_EVEN,
          Bptc.SINGLE_BURST_ODD,
          Trellis.RATE_3_4,
          Uncoded.RATE_1,
          CCH,
          SACCH,
          FACCH1,
          punctured("scch", 25, crc(7, 0x09), 5, 12, 6, 5),
          punctured("udch-facch2", 184, crc(15, 0x4CC5), 29, 12, 14, 3, 11),
          punctured("cac-outbound", 155, CRC_16, 25, 12, 14, 3, 11),
          punctured("cac-long", 136, CRC_16, 21, 12, 26, 1, 7, 9, 11, 19),
          punctured("cac-short", 106, CRC_16, 21, 12, 1));

  private Codes() {}

  static Stream<Code> all() {
    return Stream.concat(BLOCK_CODES.stream(), LONGER_CODES.stream());
  }

  static Code named(String name) {
    return all().filter(code -> code.toString().equals(name)).findFirst().orElseThrow();
  }

  /** A CRC whose register starts as all ones. */
  static Crc crc(int width, int polynomial) {
    return Crc.width(width).polynomial(polynomial).initial(-1 >>> -width);
  }

  private static CodingChain punctured(
      String name, int dataBits, Crc crc, int rows, int columns, int period, int... dropped) {
    return CodingChain.named(name, dataBits)
        .then(crc)
        .then(K5)
        .then(Puncturer.dropping(period, dropped))
        .then(Interleaver.writeRowsReadColumns(rows, columns))
        .build(rows * columns);
  }
}
