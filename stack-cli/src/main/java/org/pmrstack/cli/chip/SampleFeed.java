package org.pmrstack.cli.chip;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.pmrstack.io.SampleReader;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;

/**
 * What an emulator hears, in real time: a recording while it listens, or a live source as that
 * comes. Silence fills the rest, since an emulator's clock counts samples.
 */
final class SampleFeed {
  /** A pipe or a socket that gives nothing for so long has paused, as behind a squelch. */
  private static final double PAUSE_SECONDS = 0.25;

  private static final int QUEUED_BLOCKS = 1000;

  private final @Nullable SampleReader reader;
  private final boolean live;
  private final int width;
  private final double rateHz;
  private final float[] block;

  /** Null for a file, which never keeps its reader waiting. */
  private @Nullable BlockingQueue<float[]> arrived;

  private volatile @Nullable IOException failure;
  private volatile boolean ended;
  private double seconds;
  private double lastArrivalSeconds;

  SampleFeed(@Nullable SampleReader reader, boolean live, SampleKind kind, double rateHz) {
    this.reader = reader;
    this.live = live;
    this.rateHz = rateHz;
    width = kind.valuesPerSample();
    block = new float[width * (int) Math.ceil(rateHz / 1000)];
  }

  /** Reads on a thread of its own, so that a source which is late cannot hold up the link. */
  void readInBackground(SampleReader source) {
    BlockingQueue<float[]> queue = new ArrayBlockingQueue<>(QUEUED_BLOCKS);
    arrived = queue;
    Thread thread = new Thread(() -> readAll(source, queue), "pmr-sample-feed");
    thread.setDaemon(true);
    thread.start();
  }

  /** The time up to which samples have been pushed. */
  double seconds() {
    return seconds;
  }

  /** Whether a live source has come to its end, and all of it has been pushed. */
  boolean hasEnded() {
    return live && ended && arrived != null && arrived.isEmpty();
  }

  /** Pushes what is due by now, but no more than so many seconds of it. */
  void advanceTo(double now, double mostSeconds, SampleSink emulator, BooleanSupplier listening)
      throws IOException {
    IOException failed = failure;
    if (failed != null) {
      throw failed;
    }
    for (double done = 0; done < mostSeconds && (live || seconds < now); ) {
      boolean plays = live || listening.getAsBoolean();
      int count = plays ? take(now) : 0;
      if (count == 0) {
        boolean awaited =
            plays && arrived != null && !ended && now - lastArrivalSeconds < PAUSE_SECONDS;
        if (awaited || seconds >= now) {
          return;
        }
        Arrays.fill(block, 0);
        count = block.length;
      } else if (live) {
        // The source's clock counts, and not the computer's.
        seconds = now;
      }
      emulator.push(block, 0, count);
      done += count / (width * rateHz);
      seconds += count / (width * rateHz);
    }
  }

  private int take(double now) throws IOException {
    if (arrived == null) {
      return reader == null ? 0 : Math.max(0, reader.read(block));
    }
    float[] next = arrived.poll();
    if (next == null) {
      return 0;
    }
    lastArrivalSeconds = now;
    System.arraycopy(next, 0, block, 0, next.length);
    return next.length;
  }

  private void readAll(SampleReader source, BlockingQueue<float[]> queue) {
    float[] values = new float[block.length];
    try {
      for (int count; (count = source.read(values)) >= 0; ) {
        Uninterruptibles.putUninterruptibly(queue, Arrays.copyOf(values, count));
      }
    } catch (IOException e) {
      failure = e;
    }
    ended = true;
  }
}
