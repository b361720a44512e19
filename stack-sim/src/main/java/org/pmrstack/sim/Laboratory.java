package org.pmrstack.sim;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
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
  private Consumer<String> notes = text -> {};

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

  /** Is told, in a sentence, when a run goes on from the counts in its file. */
  public Laboratory notes(Consumer<String> listener) {
    notes = listener;
    return this;
  }

  /**
   * Runs this laboratory's part of an experiment.
   *
   * @throws IOException if the file cannot be kept, or holds anything but this experiment. A code,
   *     channel or decoder that has changed under its old name makes it another
   */
  public Results run(Experiment experiment) throws IOException, InterruptedException {
    try (Workers workers = new Workers(threads)) {
      Run run = new Run(experiment, workers);
      if (file == null) {
        Fingerprints fingerprints = shards == 1 ? null : run.fingerprints();
        return run.from(new Results(experiment.setup(), fingerprints, Map.of()), null);
      }
      try (ResultsFile journal = ResultsFile.open(file, experiment.setup(), run.fingerprints())) {
        noteResuming(journal.earlier());
        return run.from(journal.earlier(), journal);
      }
    }
  }

  /**
   * Does what merged shards still lack: see {@link Results#isShort}. It keeps no file.
   *
   * @throws IllegalArgumentException if they are of another experiment
   */
  public Results finish(Experiment experiment, Results merged)
      throws IOException, InterruptedException {
    try (Workers workers = new Workers(threads)) {
      Run run = new Run(experiment, workers);
      return run.from(
          merged.merge(new Results(experiment.setup(), run.fingerprints(), Map.of())), null);
    }
  }

  /** Sends calls at each Eb/N0, with Eb for each channel bit. It knows no shards and no file. */
  public List<CallExperiment.Score> runCalls(CallExperiment experiment, List<Double> ebn0Db)
      throws IOException, InterruptedException {
    Setup.checkPoints(ebn0Db);
    List<CallExperiment.Score> scores = new ArrayList<>();
    try (Workers workers = new Workers(threads)) {
      for (double point : ebn0Db) {
        List<CallExperiment.Score> parts = workers.run(experiment.parts(point));
        scores.add(parts.stream().reduce(CallExperiment.Score::plus).orElseThrow());
        progress.accept((double) scores.size() / ebn0Db.size());
      }
    }
    return List.copyOf(scores);
  }

  private void noteResuming(Results earlier) {
    long frames = earlier.points().stream().mapToLong(point -> point.tally().frames()).sum();
    if (frames > 0) {
      notes.accept("resuming from the " + frames + " frames in " + file);
    }
    if (!earlier.hasFingerprints()) {
      notes.accept(
          file + " has no fingerprints: a changed code, channel or decoder goes unnoticed");
    }
  }

  /** Each stream that is unfinished is a task for the workers. */
  private final class Run {
    private final Experiment experiment;
    private final Workers workers;
    private final Map<Thread, Decoder> decoders = new ConcurrentHashMap<>();
    private final Map<Results.Key, Tally> tallies = new ConcurrentHashMap<>();
    private int total;
    private int done;

    Run(Experiment experiment, Workers workers) {
      this.experiment = experiment;
      this.workers = workers;
    }

    Fingerprints fingerprints() throws IOException, InterruptedException {
      Callable<Fingerprints> trial = () -> experiment.fingerprints(decoder());
      return workers.run(List.of(trial)).get(0);
    }

    Results from(Results earlier, @Nullable ResultsFile journal)
        throws IOException, InterruptedException {
      Setup setup = experiment.setup();
      tallies.putAll(earlier.tallies());
      Map<Results.Key, Long> quotas = new LinkedHashMap<>();
      int streams = setup.streams();
      for (long i = shard; i < (long) streams * setup.ebn0Db().size(); i += shards) {
        quotas.put(new Results.Key((int) (i / streams), (int) (i % streams)), setup.errors());
      }
      total = quotas.size();
      Results results;
      do {
        List<Callable<Tally>> tasks = new ArrayList<>();
        quotas.forEach((key, quota) -> tasks.add(() -> finish(key, quota, journal)));
        workers.run(tasks);
        results = new Results(setup, earlier.fingerprints(), tallies);
        quotas = shards == 1 ? results.unfinished() : Map.of();
      } while (!quotas.isEmpty());
      return results;
    }

    private Decoder decoder() {
      return decoders.computeIfAbsent(Thread.currentThread(), thread -> experiment.newDecoder());
    }

    private Tally finish(Results.Key key, long quota, @Nullable ResultsFile journal)
        throws IOException {
      Tally tally = tallies.getOrDefault(key, Tally.NONE);
      long saved = System.nanoTime();
      while (!workers.isStopped() && !experiment.setup().isFinished(key.stream(), tally, quota)) {
        tally = experiment.extend(key, tally, quota, decoder());
        boolean due = System.nanoTime() - saved > CHECKPOINT_NANOS;
        if (journal != null && (due || experiment.setup().isFinished(key.stream(), tally, quota))) {
          journal.add(key, tally);
          saved = System.nanoTime();
        }
      }
      tallies.put(key, tally);
      reportProgress();
      return tally;
    }

    private synchronized void reportProgress() {
      if (done < total) {
        progress.accept((double) ++done / total);
      }
    }
  }
}
