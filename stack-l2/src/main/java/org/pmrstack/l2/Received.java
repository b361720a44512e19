package org.pmrstack.l2;

import java.util.function.Function;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.Decoded;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * What a decoder made of a frame, or of a part of one.
 *
 * @param value the likeliest; only a guess unless {@code ok}
 * @param corrected the number of bits that FEC changed
 * @param ok whether the decoder stands by the value; each decoder says what that takes
 * @param evidenceBits log2 of the odds against the input being random bits
 */
public record Received<T>(T value, int corrected, boolean ok, double evidenceBits) {
  /** The information bits of one block. A block that is not {@code ok} is no evidence. */
  public static Received<Bits> decode(Code code, SoftBits block) {
    Decoded decoded = code.decode(block);
    double evidence = decoded.ok() ? decoded.evidenceBits(block) : 0;
    return new Received<>(decoded.data(), decoded.corrected(), decoded.ok(), evidence);
  }

  /** The same result with its value in another form. */
  public <U> Received<U> map(Function<T, U> change) {
    return new Received<>(change.apply(value), corrected, ok, evidenceBits);
  }

  /** The same value, with the measures of another part of its frame counted in. */
  public Received<T> and(Received<?> part) {
    return new Received<>(
        value, corrected + part.corrected, ok && part.ok, evidenceBits + part.evidenceBits);
  }
}
