package org.pmrstack.l2.nxdn;

import java.util.function.Function;
import org.pmrstack.l2.fec.Decoded;
import org.pmrstack.phy.Bits;

/**
 * A frame, or a part of one, as it came off the air.
 *
 * @param value only a best guess unless {@code ok}
 * @param corrected the bits that FEC changed
 * @param ok whether every CRC passed and every voice frame is fit to play
 */
public record Received<T>(T value, int corrected, boolean ok) {
  /** A block's information bits. */
  public static Received<Bits> of(Decoded block) {
    return new Received<>(block.data(), block.corrected(), block.ok());
  }

  public <U> Received<U> map(Function<T, U> reader) {
    return new Received<>(reader.apply(value), corrected, ok);
  }

  /** The same, with another part's corrections and verdict counted in. */
  public Received<T> and(Received<?> part) {
    return new Received<>(value, corrected + part.corrected, ok && part.ok);
  }
}
