package org.pmrstack.l2.dpmr;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pmrstack.l2.dpmr.Estimate.Trust;
import org.pmrstack.l2.fec.BlockCode;
import org.pmrstack.l2.fec.CodingChain;
import org.pmrstack.l2.fec.Crc;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** Reads one of {@link DpmrCodes}'s chains by maximum likelihood, and judges the result. */
final class BlockReader {
  static final BlockReader HEADER =
      new BlockReader(
          DpmrCodes.HEADER,
          DpmrCodes.CRC8,
          bits -> DpmrCodes.TEN_WORDS.deinterleave(DpmrCodes.SCRAMBLER.apply(bits)));
  static final BlockReader CCH =
      new BlockReader(
          DpmrCodes.CCH,
          DpmrCodes.CRC7,
          bits -> DpmrCodes.SIX_WORDS.deinterleave(DpmrCodes.SCRAMBLER.apply(bits)));
  static final BlockReader END_RESTART =
      new BlockReader(
          DpmrCodes.END_RESTART,
          DpmrCodes.CRC7,
          bits -> {
            SoftBits first = DpmrCodes.SCRAMBLER.apply(bits.slice(0, 36));
            return SoftBits.concat(first, DpmrCodes.SCRAMBLER.apply(bits.slice(36, 72)));
          });
  static final BlockReader END_CONTINUOUS =
      new BlockReader(DpmrCodes.END_CONTINUOUS, DpmrCodes.CRC7, DpmrCodes.SCRAMBLER::apply);
  static final BlockReader TYPE_2 =
      new BlockReader(DpmrCodes.TYPE_2, DpmrCodes.CRC7, DpmrCodes.SIX_WORDS::deinterleave);
  static final BlockReader SYSCAST =
      new BlockReader(DpmrCodes.SYSCAST, DpmrCodes.CRC7, DpmrCodes.SIX_WORDS::deinterleave);

  private static final double LIKELY_BITS = 10;

  /** A sure block has this share of the evidence that a perfect one would have. */
  private static final double SURE_FIT = 0.4;

  private final CodingChain chain;
  private final CrcTrellis trellis;
  private final int wordsBits;

  /** From the bits sent to their Hamming words, in as many copies as were sent. */
  private final UnaryOperator<SoftBits> toWords;

  private BlockReader(CodingChain chain, Crc crc, UnaryOperator<SoftBits> toWords) {
    this.chain = chain;
    this.toWords = toWords;
    int words = (chain.dataBits() + crc.bits()) / 8;
    trellis = new CrcTrellis(crc, words);
    wordsBits = 12 * words;
  }

  Estimate<Bits> read(SoftBits received) {
    checkLength(chain.name(), chain.codedBits(), received);
    SoftBits words = toWords.apply(received);
    return words.length() == wordsBits
        ? readWords(words)
        : readCopies(words.slice(0, wordsBits), words.slice(wordsBits, 2 * wordsBits));
  }

  /** Reads a block that was sent twice. */
  Estimate<Bits> read(SoftBits first, SoftBits second) {
    return readCopies(toWords.apply(first), toWords.apply(second));
  }

  /** Reads blocks that follow one another. */
  Estimate<Bits> readAll(SoftBits received) {
    int length = chain.codedBits();
    return Estimate.join(
        IntStream.range(0, received.length() / length)
            .mapToObj(i -> read(received.slice(i * length, (i + 1) * length)))
            .toList());
  }

  static void checkLength(String what, int length, SoftBits received) {
    checkArgument(
        received.length() == length, "%s has %s bits, not %s", what, length, received.length());
  }

  /** Reads the sum of the copies or, where interference has ruined one, the other alone. */
  private Estimate<Bits> readCopies(SoftBits first, SoftBits second) {
    Estimate<Bits> best = readWords(first.plus(second));
    for (SoftBits copy : List.of(first, second)) {
      if (!best.sure()) {
        Estimate<Bits> alone = readWords(copy);
        best = alone.sure() ? alone : best;
      }
    }
    Bits sent = toCodewords(best.payload());
    double evidence = best.evidenceBits();
    // Agreement between the copies counts only for a block that is sure already: they also agree in
    // the wrong polarity, and in a steady tone.
    if (best.sure()) {
      double both = first.evidenceBits(sent) + second.evidenceBits(sent) - chain.dataBits();
      evidence = Math.max(evidence, both);
    }
    int corrected = first.hard().distance(sent) + second.hard().distance(sent);
    return new Estimate<>(
        best.value(), best.payload(), corrected, evidence, best.marginBits(), best.trust());
  }

  private Estimate<Bits> readWords(SoftBits words) {
    Bits hard = words.hard();
    CrcTrellis.Choice choice = trellis.search(words, words.evidenceBits(hard) - chain.dataBits());
    Bits block = choice.block();
    Bits sent = toCodewords(block);
    // If the CRC fails, the check bits were not a constraint, so they are no evidence.
    int freeBits = choice.marginBits() > 0 ? chain.dataBits() : block.length();
    double evidence = words.evidenceBits(sent) - freeBits;
    return new Estimate<>(
        block.slice(0, chain.dataBits()),
        block,
        hard.distance(sent),
        evidence,
        choice.marginBits(),
        trust(evidence, choice.marginBits()));
  }

  private Trust trust(double evidenceBits, double marginBits) {
    if (marginBits >= Estimate.SURE_BITS
        && evidenceBits >= SURE_FIT * (wordsBits - chain.dataBits())) {
      return Trust.SURE;
    }
    return marginBits >= LIKELY_BITS && evidenceBits > 0 ? Trust.LIKELY : Trust.NONE;
  }

  private static Bits toCodewords(Bits block) {
    Bits.Builder sent = Bits.builder(block.length() * 3 / 2);
    for (int from = 0; from < block.length(); from += 8) {
      sent.append(BlockCode.HAMMING_12_8.encodeWord(block.getInt(from, 8)), 12);
    }
    return sent.build();
  }
}
