package org.pmrstack.sim;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** An experiment's counts, kept stream by stream so that parts of a run merge exactly. */
public final class Results {
  /** One stream of one point. */
  record Key(int point, int stream) {}

  private final Setup setup;
  private final Map<Key, Tally> tallies;

  Results(Setup setup, Map<Key, Tally> tallies) {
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
    Map<Key, Tally> merged = new HashMap<>(tallies);
    other.tallies.forEach((key, tally) -> merged.merge(key, tally, Results::longer));
    return new Results(setup, merged);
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
