package org.pmrstack.l2.dpmr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.l2.fec.BlockCode;
import org.pmrstack.l2.fec.CodingChain;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

class BlockReaderTest {
  private static final HeaderFrame HEADER =
      new HeaderFrame(
          31,
          Header.of(
              Header.Type.COMMUNICATION_START,
              289,
              14653,
              Communication.of(Communication.Mode.VOICE)));

  private final Random random = new Random(1);

  @Test
  void trellisAgreesWithAnExhaustiveSearch() {
    CodingChain chain =
        CodingChain.named("short", 9).then(DpmrCodes.CRC7).then(BlockCode.HAMMING_12_8).build(24);
    CrcTrellis trellis = new CrcTrellis(DpmrCodes.CRC7, 2);
    List<Bits> codewords =
        IntStream.range(0, 512).mapToObj(data -> chain.encode(Bits.of(data, 9))).toList();
    for (int trial = 0; trial < 50; trial++) {
      SoftBits received = noisy(codewords.get(random.nextInt(512)), 1.0);
      List<Bits> ranked =
          codewords.stream().sorted(Comparator.comparing(word -> cost(received, word))).toList();
      double marginNats = cost(received, ranked.get(1)) - cost(received, ranked.get(0));
      CrcTrellis.Choice choice = trellis.search(received, Double.POSITIVE_INFINITY);
      assertThat(chain.encode(choice.block().slice(0, 9))).isEqualTo(ranked.get(0));
      assertThat(choice.marginBits() * Math.log(2))
          .isCloseTo(Math.min(17, marginNats), within(1e-3));
    }
  }

  @Test
  void combinesCopiesThatHardDecodingLoses() {
    int hard = 0;
    int soft = 0;
    for (int trial = 0; trial < 200; trial++) {
      SoftBits received = noisy(HEADER.encode(), 0.7);
      Bits bits = received.hard();
      boolean either =
          DpmrCodes.HEADER.decode(bits.slice(120, 240)).ok()
              || DpmrCodes.HEADER.decode(bits.slice(264, 384)).ok();
      hard += either ? 1 : 0;
      Estimate<HeaderFrame> frame = HeaderFrame.decode(received);
      soft += frame.sure() && frame.value().header().equals(HEADER.header()) ? 1 : 0;
    }
    assertThat(hard).isLessThan(50);
    assertThat(soft).isGreaterThan(140);
  }

  @ParameterizedTest
  @ValueSource(ints = {120, 264})
  void oneCopyIsEnough(int ruinedFrom) {
    int[] wrong = IntStream.range(0, 120).filter(i -> random.nextBoolean()).toArray();
    Bits bits = HEADER.encode().flip(IntStream.of(wrong).map(i -> i + ruinedFrom).toArray());
    Estimate<HeaderFrame> frame = HeaderFrame.decode(SoftBits.of(bits));
    assertThat(frame.value()).isEqualTo(HEADER);
    assertThat(frame.sure()).isTrue();
    assertThat(frame.corrected()).isEqualTo(wrong.length);
  }

  @Test
  void refusesAHeaderInTheWrongPolarity() {
    Bits inverted = HEADER.encode().xor(Bits.fromDibits("2".repeat(192)));
    assertThat(HeaderFrame.decode(SoftBits.of(inverted)).ok()).isFalse();
  }

  @Test
  void isNeverSureOfAWrongWord() {
    int wrong = 0;
    for (int trial = 0; trial < 2000; trial++) {
      Bits data = Bits.of(random.nextLong(), 41);
      Estimate<Bits> block = BlockReader.CCH.read(noisy(DpmrCodes.CCH.encode(data), 0.7));
      if (!block.value().equals(data)) {
        wrong++;
        assertThat(block.sure()).isFalse();
      }
    }
    assertThat(wrong).as("the noise must cause errors").isGreaterThan(50);
  }

  @Test
  void isNeverSureOfRandomBits() {
    for (int trial = 0; trial < 2000; trial++) {
      Bits noise = Bits.concat(Bits.of(random.nextLong(), 64), Bits.of(random.nextInt(), 8));
      assertThat(BlockReader.CCH.read(SoftBits.of(noise)).sure()).isFalse();
    }
  }

  private SoftBits noisy(Bits sent, double sigma) {
    float[] llrs = new float[sent.length()];
    for (int i = 0; i < llrs.length; i++) {
      llrs[i] = (float) ((1 - 2 * sent.bit(i) + sigma * random.nextGaussian()) * 2 / sigma / sigma);
    }
    return SoftBits.of(llrs);
  }

  private static double cost(SoftBits received, Bits word) {
    return IntStream.range(0, word.length()).mapToDouble(i -> word.bit(i) * received.llr(i)).sum();
  }
}
