package org.pmrstack.phy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class SoftBitsTest {
  @Test
  void positiveMeansZeroAndAnErasureReadsAsZero() {
    SoftBits soft = SoftBits.of(2, -0.1f, 0, -0f, Float.NaN, Float.NEGATIVE_INFINITY);
    assertThat(soft.hard().toBinary()).isEqualTo("010001");
    assertThat(soft.plus(soft).llr(5)).isFinite().isNegative();
  }

  @Test
  void descramblesSelectsAndCombines() {
    SoftBits soft = SoftBits.of(1, -2, 3);
    assertThat(soft.xor(Bits.fromBinary("011")).toArray()).containsExactly(1, 2, -3);
    assertThat(soft.select(new int[] {2, -1, 0}).toArray()).containsExactly(3, 0, 1);
    assertThat(soft.plus(SoftBits.of(1, 1, -4)).toArray()).containsExactly(2, -1, -1);
    assertThat(SoftBits.concat(soft.slice(2, 3), soft).toArray()).containsExactly(3, 1, -2, 3);
  }

  @Test
  void evidenceIsTheLogOfTwiceEachBitsProbability() {
    float threeToOne = (float) Math.log(3);
    assertThat(SoftBits.of(threeToOne).evidenceBits(Bits.fromBinary("0")))
        .isCloseTo(Math.log(1.5) / Math.log(2), within(0.02));
    assertThat(SoftBits.of(threeToOne).evidenceBits(Bits.fromBinary("1")))
        .isCloseTo(-1, within(0.05));
    assertThat(SoftBits.of(0, 100).evidenceBits(Bits.fromBinary("10"))).isCloseTo(1, within(1e-3));
  }

  @Test
  void randomSignsHaveEvenOddsWhateverTheMagnitudes() {
    SoftBits soft = SoftBits.of(0.3f, -7, 40, 1.5f, -2, 0, 11, -0.01f);
    double meanOdds = 0;
    for (int signs = 0; signs < 256; signs++) {
      meanOdds += Math.pow(2, soft.evidenceBits(Bits.of(signs, 8))) / 256;
    }
    assertThat(meanOdds).isCloseTo(1, within(1e-3));
  }

  @Test
  void symbolsMapAsInTheStandards() {
    Bits dibits = Bits.fromBinary("01001011");
    assertThat(SymbolMap.levels(dibits)).containsExactly(3, 1, -1, -3);
    assertThat(SymbolMap.softBits(new float[] {2.1f, 1.9f, -0.1f, -9}, 1).hard()).isEqualTo(dibits);
    // At +2.5 the nearest levels with a first bit of 0 and 1 are +3 and -1.
    assertThat(SymbolMap.softBits(new float[] {2.5f}, 0.5).toArray()).containsExactly(12, -2);
  }
}
