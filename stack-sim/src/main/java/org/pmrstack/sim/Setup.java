package org.pmrstack.sim;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.LongMath;
import java.util.List;

/**
 * All that settles an experiment's results.
 *
 * @param channel as {@link Channel#description} gives it
 * @param ebn0Db the points, with Eb for each information bit
 * @param errors the frame errors at which a point stops
 * @param maxFrames the frames at which it stops with fewer
 */
public record Setup(
    String code,
    int dataBits,
    int codedBits,
    String channel,
    int bitsPerSymbol,
    String decoder,
    List<Double> ebn0Db,
    long errors,
    long maxFrames,
    long seed) {

  /** The most points in one experiment. */
  public static final int MAX_POINTS = 1000;

  /** A point's work is cut into at most so many streams, which threads and shards share out. */
  public static final int MAX_STREAMS = 256;

  /** Checks the limits. */
  public Setup {
    ebn0Db = List.copyOf(ebn0Db);
    checkArgument(dataBits > 0 && codedBits > 0 && bitsPerSymbol > 0, "a block has no bits");
    checkPoints(ebn0Db);
    checkArgument(errors > 0, "the number of errors must be at least 1");
    checkArgument(maxFrames > 0, "the number of frames must be at least 1");
  }

  static void checkPoints(List<Double> ebn0Db) {
    checkArgument(!ebn0Db.isEmpty() && ebn0Db.size() <= MAX_POINTS, "give 1 to 1000 points");
    checkArgument(ebn0Db.stream().allMatch(db -> Math.abs(db) <= 100), "Eb/N0 is -100 to 100 dB");
  }

  /** Energy for each channel symbol over the noise density, at this Eb/N0. */
  public double esn0Db(double atEbn0Db) {
    return atEbn0Db + 10 * Math.log10((double) bitsPerSymbol * dataBits / codedBits);
  }

  /**
   * Each stream has its own noise and stops by itself at its share of the errors, so sums do not
   * depend on who runs which, and have the statistics of one long run.
   */
  int streams() {
    return (int) Math.min(MAX_STREAMS, Math.min(errors, maxFrames));
  }

  boolean isFinished(int stream, Tally tally) {
    return isFinished(stream, tally, errors);
  }

  /** The same where the streams share out so many errors. */
  boolean isFinished(int stream, Tally tally, long quota) {
    return tally.frameErrors() >= share(quota, stream) || framesLeft(stream, tally) <= 0;
  }

  long framesLeft(int stream, Tally tally) {
    return share(maxFrames, stream) - tally.frames();
  }

  /**
   * The errors that a point's streams must share out to find {@link #errors} in all, given that
   * some have run out of frames short of their part. It only grows as streams go on, and where it
   * ends does not depend on the order in which they do.
   */
  long quota(List<Tally> streams) {
    long low = errors;
    long high = LongMath.saturatedMultiply(errors, streams.size());
    while (low < high) {
      long middle = low + (high - low) / 2;
      long expected = 0;
      for (int stream = 0; stream < streams.size(); stream++) {
        Tally tally = streams.get(stream);
        long most = framesLeft(stream, tally) > 0 ? Long.MAX_VALUE : tally.frameErrors();
        expected += Math.min(most, share(middle, stream));
      }
      low = expected < errors ? middle + 1 : low;
      high = expected < errors ? high : middle;
    }
    return low;
  }

  private long share(long total, int stream) {
    return total / streams() + (stream < total % streams() ? 1 : 0);
  }
}
