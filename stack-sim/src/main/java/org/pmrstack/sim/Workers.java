package org.pmrstack.sim;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Threads that all give up once one task has failed. */
final class Workers implements AutoCloseable {
  private final ExecutorService pool;
  private volatile boolean stopped;

  Workers(int threads) {
    pool = Executors.newFixedThreadPool(threads);
  }

  /** A long task looks at this now and then. */
  boolean isStopped() {
    return stopped;
  }

  /** Runs the tasks and returns their results in order, or throws what the first to fail threw. */
  <T> List<T> run(List<Callable<T>> tasks) throws IOException, InterruptedException {
    List<Callable<List<T>>> guarded = new ArrayList<>();
    tasks.forEach(task -> guarded.add(() -> stopped ? List.of() : List.of(stopOnFailure(task))));
    List<T> results = new ArrayList<>();
    try {
      for (Future<List<T>> result : pool.invokeAll(guarded)) {
        results.addAll(result.get());
      }
    } catch (ExecutionException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      Throwables.throwIfInstanceOf(cause, IOException.class);
      Throwables.throwIfUnchecked(cause);
      throw new IllegalStateException(cause);
    }
    return results;
  }

  @Override
  public void close() {
    stopped = true;
    pool.shutdown();
  }

  private <T> T stopOnFailure(Callable<T> task) throws Exception {
    try {
      return task.call();
    } catch (Exception | Error e) {
      stopped = true;
      throw e;
    }
  }
}
