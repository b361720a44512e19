package org.pmrstack.l3.air;

import org.jspecify.annotations.Nullable;

/**
 * What a {@link Follower} made of its span.
 *
 * <p>Frames are held back until their evidence adds up to {@link #MIN_LOG2_ODDS_TO_CONFIRM}. After
 * that each one goes straight to the call tracker, and no other system may claim its span.
 *
 * @param frame what fills the span; null if nothing was there, or the span was only a look ahead
 * @param evidenceBits log2 of the odds that the span holds this system's signal and not random
 *     bits. It leaves out the sync word that gave the lock, which was picked for matching.
 * @param next what to read next; null when the transmission is over or the lock was false
 */
public record Step<F>(@Nullable F frame, double evidenceBits, @Nullable Follower<F> next) {
  /** Noise gives this much evidence less than once in 10^12 false locks. */
  public static final double MIN_LOG2_ODDS_TO_CONFIRM = 40;

  /** Nothing was there, and nothing more is expected. */
  public static <F> Step<F> lost() {
    return new Step<>(null, 0, null);
  }

  /** No frame this time, but one may follow. */
  public static <F> Step<F> skip(Follower<F> next) {
    return new Step<>(null, 0, next);
  }
}
