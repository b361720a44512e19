package org.pmrstack.l2.fec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.pmrstack.phy.Bits;
import org.pmrstack.testkit.Vectors;
import org.pmrstack.testkit.Vectors.Row;

class CheckTest {
  private static final Crc CRC_8 = Crc.width(8).polynomial(0x107);

  @Test
  void ccittTakesItsMasks() {
    Crc ccitt = Crc.width(16).polynomial(0x11021).finalXor(0xFFFF);
    for (Row row : Vectors.rows("dmr/crc-ccitt.tsv")) {
      int mask = (int) row.hex("mask_hex");
      Bits data = Bits.fromHex(row.text("data_hex"));
      check(ccitt.mask(mask), data, row.hex("crc_hex"));
      assertThat(ccitt.residue(ccitt.mask(mask).append(data))).isEqualTo(mask);
    }
  }

  @Test
  void crc9CoversTheDataAndThenTheSerial() {
    Crc crc = Crc.width(9).polynomial(0x259).finalXor(0x1FF);
    for (Row row : Vectors.rows("dmr/crc-9.tsv")) {
      Bits data =
          Bits.concat(Bits.fromHex(row.text("data_hex")), Bits.of(row.decimal("serial"), 7));
      check(crc.mask((int) row.hex("mask_hex")), data, row.hex("crc_hex"));
    }
  }

  @Test
  void crc32SwapsOctets() {
    Crc crc = Crc.width(32).polynomial(0x104C11DB7L).littleEndianWords();
    for (Row row : Vectors.rows("dmr/crc-32.tsv")) {
      check(crc, Bits.fromHex(row.text("data_hex")), row.hex("sent_hex"));
    }
  }

  @Test
  void shortCrcsCoverAnyNumberOfBits() {
    for (Row row : Vectors.rows("dmr/crc-8.tsv")) {
      check(CRC_8, Bits.fromHex(row.text("data_hex")), row.hex("crc_hex"));
    }
    for (Row row : Vectors.rows("dpmr/crc8.tsv")) {
      check(CRC_8, Bits.fromBinary(row.text("bits")), row.hex("crc"));
    }
    for (Row row : Vectors.rows("dpmr/crc7.tsv")) {
      check(Codes.CRC_7, Bits.fromBinary(row.text("bits")), row.hex("crc"));
    }
  }

  @Test
  void registerCanStartAsOnes() {
    Map<Integer, Integer> polynomials =
        Map.of(6, 0x27, 7, 0x09, 12, 0x80F, 15, 0x4CC5, 16, 0x1021, 32, 0x04C11DB7);
    for (Row row : Vectors.rows("nxdn/crc.tsv")) {
      int width = row.decimal("width");
      Bits data = Bits.fromHex(row.text("data")).slice(0, row.decimal("nbits"));
      check(Codes.crc(width, polynomials.get(width)), data, row.hex("crc"));
    }
  }

  @Test
  void checksumIsTheSumModulo31() {
    for (Row row : Vectors.rows("dmr/checksum-5.tsv")) {
      check(Checksum.MOD_31, Bits.fromHex(row.text("lc_hex")), row.decimal("checksum"));
    }
  }

  @Test
  void valuesThatDoNotFitAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> Crc.width(33));
    assertThatIllegalArgumentException().isThrownBy(() -> Crc.width(8).polynomial(0x1021));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CRC_8.mask(0x100))
        .withMessage("0x100 does not fit 8 bits");
    assertThatIllegalArgumentException().isThrownBy(() -> CRC_8.verify(Bits.zeros(7)));
  }

  private static void check(Check check, Bits message, long expected) {
    Bits block = Bits.concat(message, Bits.of(expected, check.bits()));
    assertThat(check.append(message)).isEqualTo(block);
    assertThat(check.verify(block)).isTrue();
    assertThat(check.verify(block.flip(message.length() / 2))).isFalse();
  }
}
