package org.pmrstack.phy.demod;

import java.util.Optional;
import org.pmrstack.phy.SignalQuality;
import org.pmrstack.phy.SoftBits;

/** One detector's view of a span. */
public interface Reading {
  /** Two for each symbol, with the polarity put right. */
  SoftBits bits();

  SignalQuality quality();

  /** Runs a stronger detector on the same span, if there is one and it may do better. */
  Optional<Reading> stronger(ReadResult soFar);

  /** The same, for a caller that decodes no frame. */
  default Optional<Reading> stronger() {
    return stronger(ReadResult.FRAME);
  }

  /** The span did hold the signal: the lock takes over what this reading learnt of it. */
  void adopt();

  /** The span's frame is beyond doubt: the source may learn from it what ails its input. */
  default void confirm() {}

  /** A closer look, for a listener that wants one. */
  default Probe probe() {
    return this::bits;
  }
}
