package org.pmrstack.l2.fec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

class HardDecodingTest {
  private final Channel channel = new Channel(1);

  @Test
  void blockCodesHaveTheirDistanceAndCorrectEveryPatternWithinIt() {
    for (BlockCode code : Codes.BLOCK_CODES) {
      IntStream weights =
          IntStream.range(1, 1 << code.dataBits()).map(code::encodeWord).map(Integer::bitCount);
      assertThat(weights.min()).hasValue(code.distance());
      assertThat(2 * code.correctableErrors()).isBetween(code.distance() - 2, code.distance() - 1);
      correctsEveryPattern(code, 0, code.correctableErrors(), true);
    }
  }

  @Test
  void evenDistanceDetectsOneMoreError() {
    for (BlockCode code : Codes.BLOCK_CODES) {
      if (code.distance() % 2 == 0) {
        forEachPattern(
            Bits.zeros(code.codedBits()),
            0,
            code.distance() / 2,
            errors -> assertThat(code.decode(errors).ok()).isFalse());
      }
    }
  }

  @Property(seed = "1", tries = 100)
  void wordMethodsAgreeWithBitsAndIgnoreHigherBits(@ForAll int word) {
    for (BlockCode code : Codes.BLOCK_CODES) {
      assertThat(code.decode(Bits.of(word, code.codedBits())))
          .isEqualTo(
              new Decoded(
                  Bits.of(code.decodeWord(word), code.dataBits()),
                  Bits.of(code.errorPattern(word), code.codedBits()),
                  code.isCorrectable(word)));
      assertThat(code.encodeWord(code.decodeWord(word)))
          .isEqualTo((word ^ code.errorPattern(word)) & (1 << code.codedBits()) - 1);
    }
  }

  @Test
  void smallProductCodesCorrectEveryPatternWithinTheirPower() {
    correctsEveryPattern(Bptc.SINGLE_BURST_EVEN, 0, 3, true);
    correctsEveryPattern(Bptc.SINGLE_BURST_ODD, 0, 3, true);
    correctsEveryPattern(Bptc.SHORT_LC, 0, 2, true);
    correctsEveryPattern(Bptc.EMBEDDED_LC, 0, 2, true);
  }

  @Test
  @Tag("long")
  void embeddedLcCorrectsAnyThreeBits() {
    correctsEveryPattern(Bptc.EMBEDDED_LC, 0, 3, false);
  }

  @Test
  void bptcCorrectsAnyTwoBitsAndSamplesOfThreeAndFour() {
    correctsEveryPattern(Bptc.BPTC_196_96, 1, 2, false);
    for (int i = 0; i < 2000; i++) {
      corrects(Bptc.BPTC_196_96, channel.bits(96), channel.errors(1, 196, 3 + i % 2), true);
    }
  }

  /** Iterative decoding would hide a fault in the search, which alone makes the guarantee. */
  @Test
  void bptcSearchAloneFindsUpToFourErrorsAndNoMore() {
    HammingProduct code = (HammingProduct) Bptc.BPTC_196_96;
    for (int i = 0; i < 600; i++) {
      Bits data = channel.bits(96);
      Bits errors = channel.errors(1, 196, i % 6);
      Decoded found = code.search(code.encode(data).xor(errors));
      assertThat(found.equals(new Decoded(data, errors, true))).isEqualTo(errors.weight() <= 4);
    }
  }

  @Test
  void bptcCorrectsEveryRectangle() {
    Bits data = channel.bits(96);
    for (int corner = 0; corner < 195; corner++) {
      for (int down = 15; corner + down < 195; down += 15) {
        for (int across = 1; corner % 15 + across < 15; across++) {
          int[] places =
              IntStream.of(corner, corner + across, corner + down, corner + down + across)
                  .map(cell -> 181 * (cell + 1) % 196)
                  .toArray();
          corrects(Bptc.BPTC_196_96, data, Bits.zeros(196).flip(places), across == 1);
        }
      }
    }
  }

  @Test
  @Tag("long")
  void bptcCorrectsAnyFourBits() {
    correctsEveryPattern(Bptc.BPTC_196_96, 1, 4, false);
  }

  @Test
  void bptcKeepsReservedBitsThatAreNotZero() {
    for (int reserved = 0; reserved < 16; reserved++) {
      Bits data = channel.bits(96);
      Bits errors = channel.errors(1, 196, 4);
      Bits received = Bptc.encodeWithReservedBits(data, reserved).xor(errors);
      assertThat(Bptc.BPTC_196_96.decode(received)).isEqualTo(new Decoded(data, errors, true));
      assertThat(Bptc.reservedBits(received.xor(errors))).isEqualTo(reserved);
    }
    // Table B.2 sends R(3) to R(0) at these places.
    assertThat(Bptc.reservedBits(Bits.zeros(196).flip(0, 166))).isEqualTo(0b1010);
    assertThat(Bptc.reservedBits(Bits.zeros(196).flip(181, 151))).isEqualTo(0b0101);
  }

  @Test
  void reedSolomonCorrectsAnyOctetAndDetectsTwo() {
    Bits data = channel.bits(72);
    for (int octet = 0; octet < 12; octet++) {
      for (int value = 1; value < 256; value++) {
        Bits errors = Bits.concat(Bits.zeros(8 * octet), Bits.of(value, 8)).padTo(96);
        corrects(ReedSolomon.RS_12_9, data, errors, Integer.bitCount(value) == 1);
        Bits two = errors.flip((8 * octet + 8 + value % 88) % 96);
        assertThat(ReedSolomon.RS_12_9.decode(two).ok()).isFalse();
      }
    }
  }

  @Test
  void softReedSolomonIsNoWorseThanHardOnOneWrongOctet() {
    Code code = ReedSolomon.RS_12_9;
    Bits sent = code.encode(channel.bits(72));
    for (int value = 1; value < 256; value++) {
      Bits errors = Bits.concat(Bits.zeros(8 * (value % 12)), Bits.of(value, 8)).padTo(96);
      assertThat(code.decode(SoftBits.of(sent.xor(errors))).corrected())
          .isBetween(1, errors.weight());
    }
  }

  @Test
  void viterbiCodesCorrectEveryPatternWithinTheirPower() {
    correctsEveryPattern(Codes.K5.forDataBits(10), 0, 3, false);
    correctsEveryPattern(Codes.FACCH1, 0, 1, false);
    correctsEveryPattern(Trellis.RATE_3_4, 0, 1, false);
  }

  @Test
  void rate1ReportsPaddingThatIsNotZero() {
    corrects(Uncoded.RATE_1, channel.bits(192), Bits.zeros(196).flip(96, 99), true);
  }

  private void correctsEveryPattern(Code code, int from, int power, boolean softToo) {
    Bits data = channel.bits(code.dataBits());
    Bits sent = code.encode(data);
    for (int weight = 0; weight <= power; weight++) {
      forEachPattern(sent, from, weight, received -> corrects(code, data, sent, received, softToo));
    }
  }

  private static void corrects(Code code, Bits data, Bits errors, boolean softToo) {
    Bits sent = code.encode(data);
    corrects(code, data, sent, sent.xor(errors), softToo);
  }

  private static void corrects(Code code, Bits data, Bits sent, Bits received, boolean softToo) {
    Decoded expected = new Decoded(data, sent.xor(received), true);
    // A plain comparison, because this runs sixty million times.
    if (!code.decode(received).equals(expected)
        || softToo && !code.decode(SoftBits.of(received)).equals(expected)) {
      throw new AssertionError(code + " does not correct " + expected.errors());
    }
  }

  private static void forEachPattern(Bits word, int from, int weight, Consumer<Bits> action) {
    if (weight == 0) {
      action.accept(word);
      return;
    }
    for (int bit = from; bit < word.length(); bit++) {
      forEachPattern(word.flip(bit), bit + 1, weight - 1, action);
    }
  }
}
