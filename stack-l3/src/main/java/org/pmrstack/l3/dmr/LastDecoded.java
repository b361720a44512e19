package org.pmrstack.l3.dmr;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.Bits;

/** Remembers what the last bits were decoded to, since the next ones are mostly the same. */
final class LastDecoded<T> {
  private final Function<Bits, T> decoder;
  private Bits bits = Bits.EMPTY;
  private @Nullable T value;

  LastDecoded(Function<Bits, T> decoder) {
    this.decoder = decoder;
  }

  T of(Bits next) {
    if (value == null || !next.equals(bits)) {
      bits = next;
      value = decoder.apply(next);
    }
    return value;
  }
}
