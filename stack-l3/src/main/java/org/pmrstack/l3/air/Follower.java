package org.pmrstack.l3.air;

import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.demod.Span;

/**
 * What a system expects next in a transmission. Followers are immutable and reading has no side
 * effect, so the receiver can try each of its detectors on a span and keep the best result.
 *
 * @param <F> a decoded frame
 */
public interface Follower<F> {
  /** The symbols to read. */
  Span span();

  /** Decodes the span, given as two bits a symbol. */
  Step<F> read(SoftBits bits);

  /**
   * Whether a frame's own checks cover all that it says, so that no stronger detector is needed.
   */
  default boolean isSettled(F frame) {
    return false;
  }

  /**
   * What would have come before this span, or null if nothing can. Once a signal is confirmed, the
   * receiver goes back this way for frames that it passed over while searching.
   */
  default @Nullable Follower<F> previous() {
    return null;
  }
}
