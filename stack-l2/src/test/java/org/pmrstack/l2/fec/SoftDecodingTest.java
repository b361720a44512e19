package org.pmrstack.l2.fec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

class SoftDecodingTest {
  private final Channel channel = new Channel(2);

  static Stream<Code> codes() {
    return Codes.all();
  }

  @ParameterizedTest
  @MethodSource("codes")
  void resultIsACodewordOrIsNotOk(Code code) {
    for (int i = 0; i < 60; i++) {
      SoftBits received =
          i % 2 == 0
              ? channel.noise(code.codedBits())
              : channel.bpsk(code, channel.bits(code.dataBits()), 2);
      for (Decoded decoded : List.of(code.decode(received), code.decode(received.hard()))) {
        if (decoded.ok()) {
          Bits corrected = received.hard().xor(decoded.errors());
          assertThat(corrected).isEqualTo(codeword(code, decoded.data(), corrected));
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("codes")
  void scaleOfTheRatiosDoesNotMatter(Code code) {
    float[] llrs = channel.bpsk(code, channel.bits(code.dataBits()), 4).toArray();
    Decoded expected = code.decode(SoftBits.of(llrs));
    for (int exponent : new int[] {-20, 20}) {
      float[] scaled = llrs.clone();
      for (int i = 0; i < scaled.length; i++) {
        scaled[i] = Math.scalb(scaled[i], exponent);
      }
      assertThat(code.decode(SoftBits.of(scaled))).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @MethodSource("codes")
  void erasuresAndExtremesGiveNoEvidenceAndWrongLengthsAreRefused(Code code) {
    float[] llrs = new float[code.codedBits()];
    SoftBits erased = SoftBits.of(llrs);
    assertThat(code.decode(erased).evidenceBits(erased)).isNegative();
    float[] extremes = {0, -0f, Float.NaN, Float.MIN_VALUE, -Float.MIN_VALUE, 1e30f, -1e30f, -1};
    for (int i = 0; i < llrs.length; i++) {
      llrs[i] = extremes[channel.bits(3).getInt(0, 3)];
    }
    assertThat(code.decode(SoftBits.of(llrs)).errors().length()).isEqualTo(llrs.length);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> code.decode(SoftBits.of(1f)))
        .withMessage("%s takes %d bits, not 1", code, llrs.length);
    assertThatIllegalArgumentException().isThrownBy(() -> code.decode(Bits.zeros(999)));
    assertThatIllegalArgumentException().isThrownBy(() -> code.encode(Bits.zeros(999)));
  }

  /** A maximum-likelihood decoder fails only by finding a word likelier than the one sent. */
  @ParameterizedTest
  @CsvSource({
    "hamming-7-4, 1", "hamming-12-8, 1", "hamming-13-9, 1", "hamming-15-11, 1",
    "hamming-16-11, 1", "hamming-17-12, 1", "golay-20-8, 1", "golay-23-12, 1",
    "golay-24-12, 1", "qr-16-7, 1", "rs-12-9, 2.5", "bptc-196-96, 2.3",
    "bptc-embedded-lc, 2.5", "bptc-short-lc, 2", "bptc-single-burst-odd, 1", "trellis-3-4, 4"
  })
  void mostFailuresAreThoseOfMaximumLikelihood(String name, double ebN0Db) {
    Code code = Codes.named(name);
    int failures = 0;
    int unavoidable = 0;
    for (int i = 0; i < 600; i++) {
      Bits data = channel.bits(code.dataBits());
      SoftBits received = channel.bpsk(code, data, ebN0Db);
      Decoded decoded = code.decode(received);
      if (!decoded.data().equals(data)) {
        failures++;
        double found = Channel.cost(received.hard().xor(decoded.errors()), received);
        unavoidable += decoded.ok() && found <= Channel.cost(code.encode(data), received) ? 1 : 0;
      }
    }
    assertThat(failures).isBetween(10, 200).isLessThanOrEqualTo(2 * unavoidable);
  }

  /** Its six test bits leave this code nothing unsearched, so any early stop must be a proof. */
  @Test
  void theShortestCodeIsDecodedByMaximumLikelihood() {
    BlockCode code = BlockCode.HAMMING_7_4;
    for (int i = 0; i < 500; i++) {
      SoftBits received = channel.noise(7);
      double least =
          IntStream.range(0, 16)
              .mapToDouble(data -> Channel.cost(code.encode(Bits.of(data, 4)), received))
              .min()
              .orElseThrow();
      assertThat(Channel.cost(code.encode(code.decode(received).data()), received))
          .isEqualTo(least);
    }
  }

  @ParameterizedTest
  @CsvSource({"1+D3+D4, 1+D+D2+D4", "1+D2, 1+D+D2", "1+D+D4, D+D2", "1+D2+D3+D5+D6, 1+D+D2+D3+D6"})
  void viterbiFindsTheLikeliestWordsInOrder(String first, String second) {
    CodingChain.Builder builder =
        CodingChain.named("short", 7).then(ConvolutionalCode.zeroTailed(first, second));
    Code code = ConvolutionalCode.zeroTailed(first, second).forDataBits(7);
    CodingChain chain = builder.build(code.codedBits());
    for (int i = 0; i < 30; i++) {
      SoftBits received = channel.noise(code.codedBits());
      Function<Bits, Double> cost = data -> Channel.cost(code.encode(data), received);
      List<Double> costs =
          IntStream.range(0, 128).mapToObj(n -> Bits.of(n, 7)).map(cost).sorted().toList();
      // The decoder rounds each ratio to a thirty-second of the typical one.
      assertThat(cost.apply(code.decode(received).data())).isLessThan(costs.get(0) + 0.3);
      List<Bits> list = chain.candidates(received, 200).stream().map(r -> r.data()).toList();
      assertThat(list).hasSize(128);
      assertThat(Set.copyOf(list)).hasSize(128);
      List<CodingChain.Result> few = chain.candidates(received, 5);
      for (int rank = 0; rank < 5; rank++) {
        assertThat(cost.apply(few.get(rank).data())).isLessThan(costs.get(rank) + 0.4);
      }
    }
  }

  @Test
  void viterbiCostsDoNotOverflowOnALongBlockWithFades() {
    Code code = Codes.K5.forDataBits(20_000);
    Bits data = channel.bits(20_000);
    float[] llrs = SoftBits.of(code.encode(data)).toArray();
    for (int i = 0; i < llrs.length; i++) {
      llrs[i] *= (i / 4000 % 2 == 0 ? 1e4f : 1) * (i % 50 == 0 ? -1 : 1);
    }
    assertThat(code.decode(SoftBits.of(llrs)).data()).isEqualTo(data);
  }

  @Test
  @Tag("long")
  void bptcLosesOneBlockInAHundredBy3point3Db() {
    Code code = Bptc.BPTC_196_96;
    assertThat(frameErrorRate(code, data -> channel.bpsk(code, data, 3.3))).isLessThan(0.01);
  }

  @Test
  @Tag("long")
  void trellisLosesOneBlockInAHundredBy8point7Db() {
    Code code = Trellis.RATE_3_4;
    assertThat(frameErrorRate(code, data -> channel.pam4(code, data, 8.7))).isLessThan(0.01);
  }

  private double frameErrorRate(Code code, Function<Bits, SoftBits> send) {
    int failures = 0;
    for (int i = 0; i < 100_000; i++) {
      Bits data = channel.bits(code.dataBits());
      Decoded decoded = code.decode(send.apply(data));
      failures += decoded.ok() && decoded.data().equals(data) ? 0 : 1;
    }
    return failures / 100_000.0;
  }

  private static Bits codeword(Code code, Bits data, Bits corrected) {
    return code.equals(Bptc.BPTC_196_96)
        ? Bptc.encodeWithReservedBits(data, Bptc.reservedBits(corrected))
        : code.encode(data);
  }
}
