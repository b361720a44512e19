package org.pmrstack.cli.decode;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Does slow jobs in order on a thread of its own, so that decoding goes on. What a job throws comes
 * out of the next {@link #add} or of {@link #close}, and later jobs are still done.
 */
final class Worker implements AutoCloseable {
  private record Job(Runnable work, long addedNanos) {}

  private static final Job LAST = new Job(() -> {}, 0);

  private final BlockingQueue<Job> jobs;
  private final Thread thread;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile long addedNanos = System.nanoTime();

  Worker(String name, int capacity) {
    jobs = new ArrayBlockingQueue<>(capacity);
    thread = new Thread(this::work, name);
    thread.setDaemon(true);
    thread.start();
  }

  /** Adds a job, waiting for room if need be. */
  void add(Runnable job) {
    Uninterruptibles.putUninterruptibly(jobs, new Job(job, System.nanoTime()));
    rethrow();
  }

  int waiting() {
    return jobs.size();
  }

  /** For a job to ask: how long ago it was added. */
  double lateSeconds() {
    return (System.nanoTime() - addedNanos) / 1e9;
  }

  /** Waits until every job is done. */
  @Override
  public void close() {
    Uninterruptibles.putUninterruptibly(jobs, LAST);
    Uninterruptibles.joinUninterruptibly(thread);
    rethrow();
  }

  private void work() {
    while (true) {
      Job job = Uninterruptibles.takeUninterruptibly(jobs);
      if (job.equals(LAST)) {
        return;
      }
      addedNanos = job.addedNanos;
      try {
        job.work.run();
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      }
    }
  }

  private void rethrow() {
    Throwable thrown = failure.getAndSet(null);
    if (thrown != null) {
      Throwables.throwIfUnchecked(thrown);
    }
  }
}
