package org.pmrstack.l3.wideband;

import com.google.common.util.concurrent.Futures;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Tasks that an executor helps with. The thread that waits for them runs those that no worker has
 * begun, so an executor that is busy, shut down or the waiting thread's own cannot hang it.
 */
final class SharedWork {
  private final Executor executor;
  private final List<FutureTask<?>> tasks = new ArrayList<>();

  /** Those that lie in the executor's queue. A starved one is given no more and more. */
  private final AtomicInteger queued = new AtomicInteger();

  SharedWork(Executor executor) {
    this.executor = executor;
  }

  void start(Runnable work) {
    FutureTask<?> task = new FutureTask<>(work, true);
    tasks.add(task);
    if (queued.get() < WidebandReceiver.MAX_CARRIERS) {
      queued.incrementAndGet();
      try {
        executor.execute(
            () -> {
              queued.decrementAndGet();
              task.run();
            });
      } catch (RejectedExecutionException e) {
        queued.decrementAndGet();
      }
    }
  }

  /** Returns when all that were started are done. */
  void finish() {
    // A task runs once, whoever asks. The workers take from the front, so this starts at the back.
    for (int i = tasks.size() - 1; i >= 0; i--) {
      tasks.get(i).run();
    }
    try {
      tasks.forEach(Futures::getUnchecked);
    } finally {
      tasks.clear();
    }
  }
}
