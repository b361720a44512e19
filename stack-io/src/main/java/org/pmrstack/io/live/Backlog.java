package org.pmrstack.io.live;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.SampleKind;

/** The samples that have come and are not yet decoded: a ring between two threads. */
final class Backlog {
  private static final long POLL_MILLIS = 50;

  private final int valuesPerSample;
  private final double valuesPerSecond;
  private final float[] ring;
  private final double quietSeconds;
  private final WallClock clock = new WallClock();

  /** Counted in floats from the start of the input, silence included. */
  private long written;

  private long taken;
  private long received;
  private long silenceSinceArrival;
  private long firstArrivalNanos;
  private long lastArrivalNanos;
  private long overruns;
  private long dropped;
  private boolean dropping;
  private boolean ended;
  private @Nullable IOException failure;

  /**
   * Makes an empty ring.
   *
   * @param quiet how long the source may send nothing before silence stands in for it
   */
  Backlog(SampleKind kind, double sampleRateHz, int capacitySamples, Duration quiet) {
    valuesPerSample = kind.valuesPerSample();
    valuesPerSecond = sampleRateHz * valuesPerSample;
    ring = new float[capacitySamples * valuesPerSample];
    quietSeconds = quiet.toNanos() / 1e9;
  }

  /** Adds a block, or drops it. A source that is ahead of real time is a replay, and can wait. */
  synchronized void put(float[] values, int count) throws InterruptedException {
    firstArrivalNanos = received == 0 ? System.nanoTime() : firstArrivalNanos;
    received += count;
    while (!ended && !hasRoom(count) && secondsAhead() > 1) {
      wait(POLL_MILLIS);
    }
    lastArrivalNanos = System.nanoTime();
    silenceSinceArrival = 0;
    if (ended) {
      return;
    }
    // One long gap spoils fewer frames than many short ones.
    if (!hasRoom(dropping ? Math.max(count, ring.length / 4) : count)) {
      overruns += dropping ? 0 : 1;
      dropping = true;
      dropped += count;
      return;
    }
    dropping = false;
    clock.note(written / valuesPerSecond, count / valuesPerSecond, Instant.now());
    int at = (int) (written % ring.length);
    int first = Math.min(count, ring.length - at);
    System.arraycopy(values, 0, ring, at, first);
    System.arraycopy(values, first, ring, 0, count - first);
    written += count;
    notifyAll();
  }

  /** Waits for samples, or for silence to fall due, and returns the floats given; -1 at the end. */
  synchronized int take(float[] values) throws IOException, InterruptedException {
    int room = values.length - values.length % valuesPerSample;
    checkArgument(room > 0, "the array cannot hold one sample");
    while (taken == written && !ended) {
      long due = silenceDue();
      if (due >= valuesPerSecond * POLL_MILLIS / 1000) {
        return fillWithSilence(values, (int) Math.min(room, due));
      }
      wait(POLL_MILLIS);
    }
    if (taken == written) {
      if (failure != null) {
        throw failure;
      }
      return -1;
    }
    int at = (int) (taken % ring.length);
    int count = (int) Math.min(written - taken, Math.min(room, ring.length - at));
    System.arraycopy(ring, at, values, 0, count);
    taken += count;
    notifyAll();
    return count;
  }

  /** No more will come. Only the first cause counts, since closing makes the source fail too. */
  synchronized void end(@Nullable IOException cause) {
    if (!ended) {
      ended = true;
      failure = cause;
      notifyAll();
    }
  }

  synchronized Optional<Instant> instantAt(double seconds) {
    return clock.at(seconds);
  }

  /** The samples that have come and are not yet taken. */
  synchronized double waitingSeconds() {
    return (written - taken) / valuesPerSecond;
  }

  synchronized long overruns() {
    return overruns;
  }

  synchronized long droppedSamples() {
    return dropped / valuesPerSample;
  }

  private boolean hasRoom(int count) {
    return written - taken + count <= ring.length;
  }

  private double secondsAhead() {
    return received / valuesPerSecond - (System.nanoTime() - firstArrivalNanos) / 1e9;
  }

  private long silenceDue() {
    double seconds = (System.nanoTime() - lastArrivalNanos) / 1e9 - quietSeconds;
    long due = received == 0 ? 0 : (long) (seconds * valuesPerSecond) - silenceSinceArrival;
    return due - due % valuesPerSample;
  }

  private int fillWithSilence(float[] values, int count) {
    Arrays.fill(values, 0, count, 0);
    silenceSinceArrival += count;
    written += count;
    taken += count;
    return count;
  }
}
