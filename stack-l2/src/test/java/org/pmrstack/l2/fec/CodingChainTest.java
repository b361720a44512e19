package org.pmrstack.l2.fec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.pmrstack.l2.Refusals.refuses;

import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

class CodingChainTest {
  private final Channel channel = new Channel(3);

  @Test
  void wrongCrcInAGoodCodewordIsToldFromBadFec() {
    Code bptc = Bptc.BPTC_196_96;
    CodingChain chain = CodingChain.named("block", 80).then(Codes.CRC_16).then(bptc).build(196);
    Bits data = channel.bits(80);
    Bits payload = Codes.CRC_16.mask(0x1234).append(data);
    Bits errors = channel.errors(1, 196, 3);
    Bits received = Bptc.encodeWithReservedBits(payload, 0b0100).xor(errors);
    CodingChain.Result expected = new CodingChain.Result(data, payload, errors, true, false, 1);
    assertThat(chain.decodeInDetail(received)).isEqualTo(expected);
    assertThat(chain.decodeInDetail(SoftBits.of(received))).isEqualTo(expected);
    assertThat(chain.decode(received).ok()).isFalse();
    assertThat(chain.decodeInDetail(channel.noise(196)).fecOk()).isFalse();
  }

  @Test
  void outerCodesCorrectionsCountAsErrors() {
    Scrambler mask = Scrambler.of(channel.bits(96));
    CodingChain chain =
        CodingChain.named("lc", 72)
            .then(ReedSolomon.RS_12_9)
            .then(mask)
            .then(Bptc.BPTC_196_96)
            .build(196);
    Bits data = channel.bits(72);
    Bits errors = Bptc.BPTC_196_96.encode(Bits.zeros(96).flip(40, 42)).flip(7);
    assertThat(chain.decode(chain.encode(data).xor(errors)))
        .isEqualTo(new Decoded(data, errors, true));
  }

  @Test
  void copiesAreCombinedByTheirReliability() {
    Code twice = CodingChain.named("twice", 2).then(Repetition.times(2)).build(4);
    assertThat(twice.decode(SoftBits.of(1, -5, -2, 4)))
        .isEqualTo(new Decoded(Bits.fromBinary("11"), Bits.fromBinary("1001"), true));
  }

  @Test
  void listDecodingSavesMostBlocksThatViterbiLoses() {
    CodingChain listed = Codes.FACCH1.withListSize(8);
    int lost = 0;
    int saved = 0;
    for (int i = 0; i < 500; i++) {
      Bits data = channel.bits(80);
      SoftBits received = channel.bpsk(listed, data, 3);
      CodingChain.Result result = listed.decodeInDetail(received);
      assertThat(result.candidates() == 1).isEqualTo(Codes.FACCH1.decode(received).ok());
      if (result.candidates() > 1) {
        lost++;
        saved += result.data().equals(data) ? 1 : 0;
      }
    }
    assertThat(lost).isGreaterThan(50);
    assertThat(saved).isGreaterThan(2 * lost / 3);
  }

  @Test
  void trellisInAChainIsListDecodedToo() {
    CodingChain plain =
        CodingChain.named("block", 128).then(Codes.CRC_16).then(Trellis.RATE_3_4).build(196);
    CodingChain listed = plain.withListSize(8);
    int gained = 0;
    for (int i = 0; i < 200; i++) {
      Bits data = channel.bits(128);
      SoftBits received = channel.pam4(plain, data, 7.5);
      gained += listed.decode(received).data().equals(data) ? 1 : 0;
      gained -= plain.decode(received).data().equals(data) ? 1 : 0;
    }
    assertThat(gained).isGreaterThan(10);
  }

  @ParameterizedTest
  @CsvSource({"1, 0.015625", "4, 0.0625", "8, 0.125"})
  void noisePassesAsOftenAsTheChainSays(int listSize, double rate) {
    CodingChain chain = Codes.SACCH.withListSize(listSize);
    assertThat(chain.falseAcceptRate()).isEqualTo(rate);
    long passed =
        IntStream.range(0, 6000).filter(i -> chain.decode(channel.noise(60)).ok()).count();
    assertThat(passed / 6000.0).isBetween(0.7 * rate, 1.3 * rate);
  }

  /** Prints the table in docs/fec.md. */
  @ParameterizedTest
  @Tag("long")
  @CsvSource({"sacch, 1", "sacch, 4", "facch1, 1", "facch1, 4", "facch1, 16"})
  void listSizeTradesLostBlocksForFalseOnes(String name, int listSize) {
    CodingChain chain = ((CodingChain) Codes.named(name)).withListSize(listSize);
    double blocks = 100_000;
    int lost = 0;
    int wrong = 0;
    int noisePassed = 0;
    for (int i = 0; i < blocks; i++) {
      Bits data = channel.bits(chain.dataBits());
      Decoded decoded = chain.decode(channel.bpsk(chain, data, 3));
      lost += decoded.ok() ? 0 : 1;
      wrong += decoded.ok() && !decoded.data().equals(data) ? 1 : 0;
      noisePassed += chain.decode(channel.noise(chain.codedBits())).ok() ? 1 : 0;
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %.3f | %.5f | %.5f |%n",
        name,
        listSize,
        lost / blocks,
        wrong / blocks,
        noisePassed / blocks);
    assertThat(noisePassed / blocks / chain.falseAcceptRate()).isBetween(0.5, 1.5);
    assertThat(wrong / blocks).isLessThan(chain.falseAcceptRate());
  }

  @Test
  void declarationsThatDoNotAddUpAreRefused() {
    CodingChain.Builder start = CodingChain.named("odd", 10);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> start.then(Codes.CRC_7).build(16))
        .withMessage("odd comes to 17 bits, not 16");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> start.then(BlockCode.HAMMING_7_4))
        .withMessage("odd: 10 bits are not whole words of hamming-7-4");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> start.then(Interleaver.writeRowsReadColumns(3, 4)));
    assertThatIllegalArgumentException().isThrownBy(() -> start.then(Checksum.MOD_31));
    assertThatIllegalArgumentException().isThrownBy(() -> Interleaver.fromSources(4, i -> i / 2));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ConvolutionalCode.zeroTailed("1+x", "1+D"));
    assertThatIllegalArgumentException().isThrownBy(() -> Codes.CCH.withListSize(4));
    assertThatIllegalArgumentException().isThrownBy(() -> Trellis.RATE_3_4.withListSize(4));
  }

  @Test
  void settingsAreTakenUpToTheirLimitsAndNoFurther() {
    assertThat(Crc.width(1).polynomial(1).compute(Bits.fromBinary("111"))).isOne();
    assertThat(Lfsr.withDelays(1, 31).sequence(1, 33)).isEqualTo(Bits.zeros(33).flip(0, 31, 32));
    assertThat(Interleaver.fromSources(0, i -> i).length()).isZero();
    refuses("1 to 32", () -> Crc.width(0));
    refuses("whole octets", () -> Codes.CRC_7.littleEndianWords());
    refuses("16-bit words", () -> Codes.CRC_16.littleEndianWords().compute(Bits.zeros(8)));
    refuses("whole octets", () -> Checksum.MOD_31.compute(Bits.zeros(9)));
    refuses("a tap", Lfsr::withDelays);
    refuses("1 to 31", () -> Lfsr.withDelays(0));
    refuses("1 to 31", () -> Lfsr.withDelays(32));
    refuses("seed", () -> Lfsr.PN9.sequence(512, 1));
    refuses("matrix", () -> Interleaver.writeRowsReadColumns(0, 1));
    refuses("matrix", () -> Interleaver.writeRowsReadColumns(1, 0));
    refuses("negative", () -> Interleaver.fromSources(-1, i -> i));
    refuses("outside", () -> Interleaver.fromSources(2, i -> i + 1));
    refuses("keep a bit", () -> Puncturer.repeating("00"));
    refuses("outside", () -> Puncturer.dropping(4, 4));
    refuses("0 times", () -> Repetition.times(0));
    refuses("covers 1024", () -> Codes.PN9.apply(Bits.zeros(1025)));
    refuses("a delay", () -> ConvolutionalCode.zeroTailed("1", "1"));
    refuses("D2 to D6", () -> ConvolutionalCode.zeroTailed("1+D7", "1"));
    refuses("0 bits", () -> Codes.K5.forDataBits(0));
    refuses("0 bits", () -> Uncoded.of(0));
    refuses("reserved", () -> Bptc.encodeWithReservedBits(Bits.zeros(96), 16));
  }

  @Test
  void aChainNeedsNoCode() {
    CodingChain chain = CodingChain.named("bare", 9).then(Codes.CRC_7).build(16);
    Bits data = channel.bits(9);

    assertThat(chain.name()).isEqualTo("bare");
    assertThat(chain.encode(data)).isEqualTo(Codes.CRC_7.append(data));
    assertThat(chain.decode(chain.encode(data).flip(3)).ok()).isFalse();
    refuses("0 data bits", () -> CodingChain.named("none", 0));
  }

  @Test
  void aListIsNumberedAndKeepsToItsSize() {
    SoftBits noise = channel.noise(144);

    assertThat(Codes.FACCH1.candidates(noise, 3))
        .map(CodingChain.Result::candidates)
        .containsExactly(1, 2, 3);
    assertThat(Codes.FACCH1.withListSize(3).decodeInDetail(noise).candidates()).isEqualTo(3);
    assertThat(Codes.FACCH1.withListSize(1024).falseAcceptRate()).isEqualTo(0.25);
    refuses("1 to 1024", () -> Codes.FACCH1.withListSize(0));
    refuses("1 to 1024", () -> Codes.FACCH1.withListSize(1025));
    refuses("facch1 takes 144", () -> Codes.FACCH1.candidates(channel.noise(60), 1));
    refuses("cch takes 72", () -> Codes.CCH.decode(Bits.zeros(60)));
  }
}
