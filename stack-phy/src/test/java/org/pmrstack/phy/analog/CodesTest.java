package org.pmrstack.phy.analog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.testkit.Vectors;

class CodesTest {
  @Test
  void dcsWordsAndAliasesAreThePublishedOnes() {
    for (Vectors.Row row : Vectors.rows("analog/dcs.tsv")) {
      Dcs code = Dcs.parse(row.text("code"));
      Dcs inverse = Dcs.parse(row.text("code") + "I");
      assertThat(code.word()).isEqualTo(row.hex("word_hex"));
      assertThat(row.text("aliases").split(",")).allMatch(name -> code.matches(Dcs.parse(name)));
      assertThat(row.text("inverses").split(","))
          .allMatch(name -> inverse.matches(Dcs.parse(name)) && !code.matches(Dcs.parse(name)));
    }
  }

  @Test
  void theListsHaveTheirSizesAndNoToneMatchesAnother() {
    assertThat(Dcs.STANDARD).hasSize(83).doesNotHaveDuplicates();
    assertThat(Dcs.EXTENDED).hasSize(24).doesNotContainAnyElementsOf(Dcs.STANDARD);
    assertThat(Ctcss.STANDARD)
        .hasSize(51)
        .allMatch(tone -> Ctcss.STANDARD.stream().filter(tone::matches).count() == 1);
  }

  @Test
  void mpt1327CodewordsAreThoseOnTheAir() {
    for (Vectors.Row row : Vectors.rows("analog/mpt1327.tsv")) {
      long codeword = row.hex("codeword_hex");
      assertThat(Mpt1327.codeword(codeword >>> 16)).isEqualTo(codeword);
      for (int bit = 0; bit < Long.SIZE; bit++) {
        assertThat(Mpt1327.isValid(codeword ^ 1L << bit)).isFalse();
      }
    }
  }

  @Test
  void whatCannotBeSentIsRefusedBeforeAnyOfItIs() {
    FmTransmitter transmitter =
        FmTransmitter.builder(SampleKind.AUDIO, 8000)
            .build(
                (values, offset, count) -> {
                  throw new AssertionError("sent");
                });
    assertThatIllegalArgumentException().isThrownBy(() -> transmitter.sendDtmf("12x"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> transmitter.sendSelcall(SelcallSet.ZVEI1, "12E"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> transmitter.sendSelcall(SelcallSet.EIA, "12F"));
    assertThatIllegalArgumentException().isThrownBy(() -> Dcs.parse("089"));
    assertThatIllegalArgumentException().isThrownBy(() -> new Ctcss(300));
  }
}
