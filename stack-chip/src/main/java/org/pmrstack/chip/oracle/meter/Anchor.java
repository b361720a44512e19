package org.pmrstack.chip.oracle.meter;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.pmrstack.chip.oracle.findings.Mistake;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolMap;

/**
 * Known symbols by which a frame is found, in either polarity and at any level.
 *
 * @param offsets each symbol's place in its frame
 * @param pattern their levels, less the mean and scaled to unit energy
 */
@SuppressWarnings("ArrayRecordComponent")
public record Anchor(int[] offsets, float[] pattern) {
  /** A frame's start, and the log of the odds against chance. */
  private record Hit(double time, double nats) {}

  /** The symbols of these bits for which the mask has ones. */
  public static Anchor of(Bits bits, Bits known) {
    int[] offsets =
        IntStream.range(0, bits.length() / 2).filter(i -> known.getInt(2 * i, 2) == 3).toArray();
    float[] levels = SymbolMap.levels(bits);
    double mean = Arrays.stream(offsets).mapToDouble(i -> levels[i]).average().orElse(0);
    double energy = Arrays.stream(offsets).mapToDouble(i -> Math.pow(levels[i] - mean, 2)).sum();
    float[] pattern = new float[offsets.length];
    for (int i = 0; i < pattern.length && energy > 0; i++) {
      pattern[i] = (float) ((levels[offsets[i]] - mean) / Math.sqrt(energy));
    }
    return new Anchor(offsets, pattern);
  }

  /** A word that stands so many bits into its frame. */
  public static Anchor at(int offset, Bits word) {
    Bits before = Bits.zeros(offset);
    return of(Bits.concat(before, word), Bits.concat(before, Mistake.ones(word.length())));
  }

  /** The start of the first frame that any anchor finds: its best match within so many symbols. */
  public static OptionalDouble find(
      Levels levels, List<Anchor> anchors, double from, double to, double window) {
    Hit best = null;
    double end = to;
    for (long step = Math.round(from / levels.searchStep()); ; step++) {
      double time = step * levels.searchStep();
      if (time > end) {
        return best == null ? OptionalDouble.empty() : OptionalDouble.of(best.time);
      }
      for (Anchor anchor : anchors) {
        double nats = anchor.nats(levels, time);
        if (nats > (best == null ? 0 : best.nats)) {
          end = best == null ? Math.min(to, time + window) : end;
          best = new Hit(time, nats);
        }
      }
    }
  }

  private double nats(Levels levels, double time) {
    double rho = Math.min(0.9999, Math.abs(levels.correlation(time, offsets, pattern)));
    // Decided symbols have no levels between them by which a chance match could be seen through.
    double ofWord = levels.isHard() ? 0.9 : 0.82;
    double least = offsets.length < 40 ? ofWord : offsets.length < 100 ? 0.75 : 0.6;
    return rho < least ? 0 : -0.5 * (offsets.length - 3) * Math.log(1 - rho * rho);
  }
}
