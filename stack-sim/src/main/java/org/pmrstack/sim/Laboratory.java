package org.pmrstack.sim;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Runs experiments. Its settings say where and by whom the work is done, and change no result. */
public final class Laboratory {
  private static final long CHECKPOINT_NANOS = TimeUnit.SECONDS.toNanos(2);

  private int threads = Runtime.getRuntime().availableProcessors();
  private int shard;
  private int shards = 1;
  private @Nullable Path file;
  private DoubleConsumer progress = share -> {};

  /** A laboratory that uses all cores, does all the work and keeps no file. */
  public Laboratory() {}

  public Laboratory threads(int count) {
    checkArgument(count >= 1 && count <= 1024, "threads must be 1 to 1024, not %s", count);
    threads = count;
    return this;
  }

  /** Does only one of so many parts of the work, numbered from 1. */
  public Laboratory shard(int number, int count) {
    checkArgument(number >= 1 && number <= count, "a shard is 1 to %s, not %s", count, number);
    shard = number - 1;
    shards = count;
    return this;
  }

  /** Keeps the counts in a file as they come, and goes on from what that file already holds. */
  public Laboratory file(Path results) {
    file = results;
    return this;
  }

  /** Is told the share of the work that is done, by one of the working threads at a time. */
  public Laboratory progress(DoubleConsumer listener) {
    progress = listener;
    return this;
  }

  /**
   * Runs this laboratory's part of an experiment.
   *
   * @throws IOException if the file cannot be kept, or holds anything but this experiment
   */
  public Results run(Experiment experiment) throws IOException, InterruptedException {
    try (ResultsFile journal = file == null ? null : ResultsFile.open(file, experiment.setup())) {
      Run run = new Run(experiment, journal);
      ExecutorService pool = Executors.newFixedThreadPool(threads);
      try {
        for (Future<?> worker : pool.invokeAll(Collections.nCopies(threads, run))) {
          worker.get();
        }
      } catch (ExecutionException e) {
        Throwable cause = e.getCause() == null ? e : e.getCause();
        Throwables.throwIfInstanceOf(cause, IOException.class);
        Throwables.throwIfUnchecked(cause);
        throw new IllegalStateException(cause);
      } finally {
        run.stopped = true;
        pool.shutdown();
      }
      return new Results(experiment.setup(), run.tallies);
    }
  }

  /** Each thread takes streams from one queue. */
  private final class Run implements Callable<Boolean> {
    private final Experiment experiment;
    private final @Nullable ResultsFile journal;
    private final Map<Results.Key, Tally> tallies = new ConcurrentHashMap<>();
    private final Queue<Results.Key> waiting;
    private final int total;
    private int done;
    private volatile boolean stopped;

    Run(Experiment experiment, @Nullable ResultsFile journal) {
      this.experiment = experiment;
      this.journal = journal;
      if (journal != null) {
        tallies.putAll(journal.earlier().tallies());
      }
      int streams = experiment.setup().streams();
      List<Results.Key> keys = new ArrayList<>();
      for (long i = shard; i < (long) streams * experiment.setup().ebn0Db().size(); i += shards) {
        keys.add(new Results.Key((int) (i / streams), (int) (i % streams)));
      }
      waiting = new ConcurrentLinkedQueue<>(keys);
      total = keys.size();
    }

    @Override
    public Boolean call() throws IOException {
      boolean finished = false;
      try {
        Decoder decoder = experiment.newDecoder();
        for (Results.Key key; !stopped && (key = waiting.poll()) != null; ) {
          finish(key, decoder);
          reportProgress();
        }
        finished = true;
        return true;
      } finally {
        if (!finished) {
          stopped = true;
        }
      }
    }

    private void finish(Results.Key key, Decoder decoder) throws IOException {
      Tally tally = tallies.getOrDefault(key, Tally.NONE);
      long saved = System.nanoTime();
      while (!stopped && !experiment.setup().isFinished(key.stream(), tally)) {
        tally = experiment.extend(key, tally, decoder);
        boolean due = System.nanoTime() - saved > CHECKPOINT_NANOS;
        if (journal != null && (due || experiment.setup().isFinished(key.stream(), tally))) {
          journal.add(key, tally);
          saved = System.nanoTime();
        }
      }
      tallies.put(key, tally);
    }

    private synchronized void reportProgress() {
      progress.accept((double) ++done / total);
    }
  }
}
