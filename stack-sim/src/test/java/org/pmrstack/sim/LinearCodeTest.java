package org.pmrstack.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import org.junit.jupiter.api.Test;
import org.pmrstack.l2.fec.BlockCode;
import org.pmrstack.l2.fec.Bptc;
import org.pmrstack.phy.Bits;

class LinearCodeTest {
  @Test
  void golayHasItsTextbookWeights() {
    LinearCode.Weights weights = LinearCode.of(BlockCode.GOLAY_24_12).orElseThrow().weights();
    assertThat(weights.exact()).isTrue();
    assertThat(weights.counts())
        .containsExactly(entry(8, 759L), entry(12, 2576L), entry(16, 759L), entry(24, 1L));
  }

  @Test
  void searchFindsAllOfBptcsLightestWords() {
    LinearCode.Weights weights = LinearCode.of(Bptc.BPTC_196_96).orElseThrow().weights();
    assertThat(weights.exact()).isFalse();
    assertThat(weights.counts()).containsExactly(entry(9, 680L), entry(12, 3594L));
  }

  @Test
  void hammingsChecksAreThoseOfItsPolynomial() {
    // The columns are the powers of x modulo x^3 + x + 1, highest first.
    assertThat(LinearCode.of(BlockCode.HAMMING_7_4).orElseThrow().parityCheckMatrix())
        .map(Bits::toBinary)
        .containsExactly("1110100", "0111010", "1101001");
  }
}
