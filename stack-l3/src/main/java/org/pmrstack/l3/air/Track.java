package org.pmrstack.l3.air;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.demod.ReadResult;
import org.pmrstack.phy.demod.Reading;
import org.pmrstack.phy.demod.Span;
import org.pmrstack.phy.demod.SymbolLock;
import org.pmrstack.phy.demod.SymbolLock.Availability;

/** One transmission, followed from a sync word: on trial at first, then confirmed. */
final class Track<F> {
  /**
   * The search tries so many positions that noise alone matches a sync word with odds of about
   * 2^24. Only what a word has beyond that is evidence.
   */
  private static final double NOISE_SYNC_LOG2_ODDS = 24;

  /**
   * A sync word alone must never confirm a track: one system's word, inverted, can be another's
   * exactly, so a frame's own checks have to supply the rest.
   */
  private static final double MAX_SYNC_LOG2_ODDS = 14;

  /** A track that is still on trial after so many steps is given up. */
  private static final int MAX_TRIAL_STEPS = 24;

  private static final int MAX_STEPS_BACK = 32;
  private static final int MAX_MISSES_BACK = 2;

  private final SymbolLock lock;
  private final Follower<F> first;
  private final Delivery<F> delivery;
  private final Claims claims;
  private final Deque<Held<F>> held = new ArrayDeque<>();
  private Follower<F> follower;
  private Span span;
  private double evidenceBits;
  private int trialSteps;
  private boolean confirmed;

  /** Takes the frames of a confirmed track. */
  interface Delivery<F> {
    void accept(F frame, Reception reception, Reading reading);
  }

  private record Held<F>(
      F frame, Reading reading, Reception reception, double fromTick, double toTick) {}

  private record Attempt<F>(Step<F> step, Reading reading) {
    ReadResult outcome(Follower<F> reader) {
      F frame = step.frame();
      if (frame == null) {
        return ReadResult.NO_FRAME;
      }
      return reader.isSettled(frame) ? ReadResult.SETTLED : ReadResult.FRAME;
    }

    boolean beats(Attempt<F> other) {
      boolean found = step.frame() != null;
      return found != (other.step.frame() != null)
          ? found
          : step.evidenceBits() >= other.step.evidenceBits();
    }
  }

  Track(SymbolLock lock, Follower<F> first, Delivery<F> delivery, Claims claims) {
    this.lock = lock;
    this.first = first;
    this.delivery = delivery;
    this.claims = claims;
    follower = first;
    span = first.span();
    evidenceBits =
        Math.max(0, Math.min(MAX_SYNC_LOG2_ODDS, lock.syncEvidenceBits() - NOISE_SYNC_LOG2_ODDS));
  }

  boolean isConfirmed() {
    return confirmed;
  }

  /** Whether this is so likely a signal that the search had better wait for the outcome. */
  boolean isPromising() {
    return confirmed || evidenceBits >= MAX_SYNC_LOG2_ODDS;
  }

  Availability availability() {
    return lock.availability(span);
  }

  /** Where the span to be read next starts. */
  double fromTick() {
    return lock.tickOf(span.first());
  }

  double toTick() {
    return lock.tickOf(span.end());
  }

  /** Whether the other is about to read the same symbols in the same way. */
  boolean duplicates(Track<?> other) {
    return Math.abs(fromTick() - other.fromTick()) < (toTick() - fromTick()) / span.count() / 2
        && lock.inverted() == other.lock.inverted()
        && follower.equals(other.follower);
  }

  /** Whether this lock should replace a duplicate's that has read nothing yet. */
  boolean supersedes(Track<?> other) {
    return !other.confirmed && other.trialSteps == 0 && lock.supersedes(other.lock);
  }

  /** Reads the next span, which must be ready. Returns false when the track is over. */
  boolean advance() {
    if (claims.overlaps(fromTick(), toTick())) {
      return false;
    }
    Attempt<F> attempt = attempt(follower);
    Held<F> taken = take(attempt, span);
    if (taken != null) {
      held.add(taken);
      evidenceBits += attempt.step.evidenceBits();
      if (!confirmed && evidenceBits >= Step.MIN_LOG2_ODDS_TO_CONFIRM) {
        confirmed = true;
        goBack();
      }
    }
    if (confirmed) {
      deliver();
    }
    Follower<F> next = attempt.step.next();
    if (next == null || (!confirmed && ++trialSteps > MAX_TRIAL_STEPS)) {
      return false;
    }
    follower = next;
    span = next.span();
    return true;
  }

  private Attempt<F> attempt(Follower<F> reader) {
    Reading cheap = lock.read(reader.span());
    Attempt<F> best = new Attempt<>(reader.read(cheap.bits()), cheap);
    for (Reading next = cheap;
        (next = next.stronger(best.outcome(reader)).orElse(null)) != null; ) {
      Attempt<F> stronger = new Attempt<>(reader.read(next.bits()), next);
      best = stronger.beats(best) ? stronger : best;
    }
    return best;
  }

  private @Nullable Held<F> take(Attempt<F> attempt, Span read) {
    F frame = attempt.step.frame();
    if (frame == null) {
      return null;
    }
    Reading reading = attempt.reading;
    reading.adopt();
    Reception reception =
        new Reception(
            lock.timeOf(read.first()),
            lock.timeOf(read.end()),
            reading.bits().hard(),
            reading.quality());
    return new Held<>(
        frame, reading, reception, lock.tickOf(read.first()), lock.tickOf(read.end()));
  }

  /** Fetches the frames that came before the sync word that was found. */
  private void goBack() {
    Follower<F> earlier = first.previous();
    int misses = 0;
    for (int steps = 0; earlier != null && steps < MAX_STEPS_BACK; steps++) {
      Span back = earlier.span();
      if (misses == MAX_MISSES_BACK
          || lock.availability(back) != Availability.READY
          || claims.overlaps(lock.tickOf(back.first()), lock.tickOf(back.end()))) {
        return;
      }
      Held<F> taken = take(attempt(earlier), back);
      misses = taken == null ? misses + 1 : 0;
      if (taken != null) {
        held.addFirst(taken);
      }
      earlier = earlier.previous();
    }
  }

  private void deliver() {
    for (Held<F> taken; (taken = held.poll()) != null; ) {
      if (!claims.overlaps(taken.fromTick, taken.toTick)) {
        claims.add(taken.fromTick, taken.toTick);
        taken.reading.confirm();
        delivery.accept(taken.frame, taken.reception, taken.reading);
      }
    }
  }
}
