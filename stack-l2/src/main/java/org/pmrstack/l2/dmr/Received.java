package org.pmrstack.l2.dmr;

import java.util.function.IntFunction;
import org.pmrstack.l2.fec.BlockCode;
import org.pmrstack.l2.fec.Decoded;
import org.pmrstack.phy.SoftBits;

/**
 * What a decoder made of a burst or of one of its fields. Any CRC is judged apart from this.
 *
 * @param value the likeliest; only a guess unless {@code ok}
 * @param corrected the number of bits that FEC changed
 * @param ok whether the FEC reached codewords that the input speaks for
 * @param evidenceBits log2 of the odds against the input being random bits
 */
public record Received<T>(T value, int corrected, boolean ok, double evidenceBits) {
  /** Decodes one word of a block code, which must have data of at most 31 bits. */
  static <T> Received<T> word(BlockCode code, SoftBits bits, IntFunction<T> read) {
    Decoded word = code.decode(bits);
    double evidence = word.evidenceBits(bits);
    boolean ok = evidence > 0 || word.corrected() <= code.correctableErrors();
    return new Received<>(
        read.apply(word.data().getInt(0, code.dataBits())), word.corrected(), ok, evidence);
  }
}
