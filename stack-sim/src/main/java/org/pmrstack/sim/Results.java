package org.pmrstack.sim;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An experiment's counts, kept stream by stream so that parts of a run merge exactly. */
public final class Results {
  /** One stream of one point. */
  record Key(int point, int stream) {}

  private final Setup setup;
  private final Map<Key, Tally> tallies;
  private final @Nullable Fingerprints fingerprints;

  Results(Setup setup, @Nullable Fingerprints fingerprints, Map<Key, Tally> tallies) {
    this.fingerprints = fingerprints;
    this.setup = setup;
    this.tallies = Map.copyOf(tallies);
  }

  /**
   * Reads a file that {@link Laboratory#file} kept.
   *
   * @throws IOException if it cannot be read or is not such a file, naming the line
   */
  public static Results read(Path file) throws IOException {
    return ResultsFile.read(file);
  }

  public Setup setup() {
    return setup;
  }

  /** These results with those of another shard. A stream that both have is counted once. */
  public Results merge(Results other) {
    checkArgument(setup.equals(other.setup), "the results are of different experiments");
    Optional<String> changed = Fingerprints.difference(fingerprints, other.fingerprints);
    checkArgument(
        changed.isEmpty(), "the results are of another %s of the same name", changed.orElse(""));
    Map<Key, Tally> merged = new HashMap<>(tallies);
    other.tallies.forEach((key, tally) -> merged.merge(key, tally, Results::longer));
    return new Results(setup, fingerprints == null ? other.fingerprints : fingerprints, merged);
  }

  /** Whether {@link #merge} takes the other. */
  public boolean isOfSameExperiment(Results other) {
    return setup.equals(other.setup)
        && Fingerprints.difference(fingerprints, other.fingerprints).isEmpty();
  }

  /**
   * Whether more than names is known of the code, the channel and the decoder. It is so for shards
   * and for runs with a file, except those of release 1.0.0.
   */
  public boolean hasFingerprints() {
    return fingerprints != null;
  }

  /**
   * Whether some streams ran out of frames, and the others have yet to make up for it. No shard can
   * see that: {@link Laboratory#finish} does the rest.
   */
  public boolean isShort() {
    return completeness() == 1 && !unfinished().isEmpty();
  }

  /** The share of all streams that have run to their end: 1 when nothing is missing. */
  public double completeness() {
    long finished =
        tallies.entrySet().stream()
            .filter(entry -> setup.isFinished(entry.getKey().stream, entry.getValue()))
            .count();
    return (double) finished / setup.streams() / setup.ebn0Db().size();
  }

  /** The points at which any frame was sent. */
  public List<Point> points() {
    Tally[] sums = new Tally[setup.ebn0Db().size()];
    Arrays.fill(sums, Tally.NONE);
    tallies.forEach((key, tally) -> sums[key.point] = sums[key.point].plus(tally));
    return IntStream.range(0, sums.length)
        .filter(point -> sums[point].frames() > 0)
        .mapToObj(point -> pointAt(setup.ebn0Db().get(point), sums[point]))
        .toList();
  }

  /** The lines of a file that {@link #read} takes. Shards' files can be joined end to end. */
  public List<String> toJsonLines() {
    return ResultsFile.lines(this);
  }

  /** The streams that must go on, each with the errors that its point's streams share out. */
  Map<Key, Long> unfinished() {
    Map<Key, Long> quotas = new LinkedHashMap<>();
    for (int point = 0; point < setup.ebn0Db().size(); point++) {
      List<Tally> streams = new ArrayList<>();
      for (int stream = 0; stream < setup.streams(); stream++) {
        streams.add(tallies.getOrDefault(new Key(point, stream), Tally.NONE));
      }
      long quota = setup.quota(streams);
      for (int stream = 0; stream < streams.size(); stream++) {
        if (!setup.isFinished(stream, streams.get(stream), quota)) {
          quotas.put(new Key(point, stream), quota);
        }
      }
    }
    return quotas;
  }

  @Nullable Fingerprints fingerprints() {
    return fingerprints;
  }

  Map<Key, Tally> tallies() {
    return tallies;
  }

  static Tally longer(Tally one, Tally other) {
    return other.frames() > one.frames() ? other : one;
  }

  private Point pointAt(double ebn0Db, Tally tally) {
    return new Point(ebn0Db, setup.esn0Db(ebn0Db), setup.dataBits(), tally);
  }
}
