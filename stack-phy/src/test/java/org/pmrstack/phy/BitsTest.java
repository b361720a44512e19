package org.pmrstack.phy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class BitsTest {
  @Test
  void firstBitIsTheMostSignificant() {
    Bits bits = Bits.fromHex("B4c");
    assertThat(bits.toBinary()).isEqualTo("101101001100");
    assertThat(bits.toDibits()).isEqualTo("231030");
    assertThat(bits.toBytes()).containsExactly(0xB4, 0xC0);
    assertThat(bits.getInt(2, 5)).isEqualTo(0b11010);
    assertThat(bits.slice(0, 5).toHex()).isEqualTo("b0");
    assertThat(bits.flip(0, 11).toHex()).isEqualTo("34d");
    assertThat(bits.select(new int[] {11, 0, 2}).toBinary()).isEqualTo("011");
    assertThat(Bits.of(-1L, 64).weight()).isEqualTo(64);
    assertThat(Bits.fromBytes(new byte[] {-128, 1})).isEqualTo(Bits.of(0x8001, 16));
  }

  @Property(seed = "1")
  void cutsAndJoinsAsTextDoes(
      @ForAll @Chars({'0', '1'}) @StringLength(max = 200) String left,
      @ForAll @Chars({'0', '1'}) @StringLength(max = 200) String right,
      @ForAll @IntRange(max = 400) int cut) {
    String text = left + right;
    Bits bits = Bits.concat(Bits.fromBinary(left), Bits.fromBinary(right));
    int from = Math.min(cut, left.length());
    int to = Math.min(text.length(), from + cut);

    assertThat(bits.toBinary()).isEqualTo(text);
    assertThat(bits.slice(from, to)).isEqualTo(Bits.fromBinary(text.substring(from, to)));
    assertThat(bits.padTo(text.length() + cut).toBinary()).isEqualTo(text + "0".repeat(cut));
    assertThat(bits.weight()).isEqualTo(text.replace("0", "").length());
    assertThat(SoftBits.of(bits).hard()).isEqualTo(bits);
  }

  @Test
  void refusesACallersMistakes() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Bits.fromDibits("0124"))
        .withMessage("character 4 is not a digit in base 4");
    assertThatIllegalArgumentException().isThrownBy(() -> Bits.zeros(3).xor(Bits.zeros(4)));
    assertThatIndexOutOfBoundsException().isThrownBy(() -> Bits.zeros(8).getInt(4, 5));
    assertThatIndexOutOfBoundsException().isThrownBy(() -> Bits.zeros(8).bit(8));
  }
}
