package org.pmrstack.phy.demod;

import org.pmrstack.phy.dsp.Convolver;
import org.pmrstack.phy.dsp.Fir;
import org.pmrstack.phy.dsp.Kernel;
import org.pmrstack.phy.dsp.PulseShape;

/** Runs a discriminator along the input at one symbol rate and tuning, and sieves it for sync. */
final class SearchLane {
  private static final int PER_SYMBOL = Tuner.SAMPLES_PER_SYMBOL;
  private static final int FILTER_REACH = 12;

  /** The symbols past the end of a range that searching it needs. */
  static final int REACH_SYMBOLS = Tuner.REACH_SYMBOLS + 4;

  /** Sync words have so wide an eye that one short filter serves both pulse shapes. */
  private static final Fir FILTER = searchFilter();

  private static final int BLOCK = 512;

  /** Holds the furthest that a sync word's earlier symbols may lie back. */
  private static final int RING = 4096;

  /** After a gap: enough for the longest word, and for the mean to settle before it. */
  private static final int WARM_UP = 64 * PER_SYMBOL;

  private static final float MEAN_GAIN = 1f / (24 * PER_SYMBOL);

  private final Convolver convolver = new Convolver();
  private final Tuner tuner;
  private final SyncTargets targets;
  private final float[] block = new float[BLOCK + 1];
  private final int[] blockSigns = new int[BLOCK];
  private final float[] ring = new float[RING];

  /** For each sample of a symbol time, the signs of the last 32 symbols. */
  private final int[] signs = new int[PER_SYMBOL];

  private float mean;
  private long next;

  SearchLane(Tuner tuner, SyncTargets targets) {
    this.tuner = tuner;
    this.targets = targets;
  }

  /** The tuning may change from call to call, because the output is in Hz from the centre. */
  void search(FilterBand tuning, long fromTick, long toTick) {
    int step = tuner.ticksPerSample();
    long from = (fromTick + step - 1) / step;
    long to = (toTick + step - 1) / step;
    if (from > next + WARM_UP || from < next) {
      long start = from - WARM_UP;
      long known = from < next ? Long.MIN_VALUE : next;
      for (long n = Math.max(known, start - RING); n < start; n++) {
        ring[(int) n & (RING - 1)] = mean;
      }
      next = start;
    }
    while (next < to) {
      int count = (int) Math.min(BLOCK, to - next);
      filter(tuning, count);
      sieve(count, (int) Math.max(0, from - next));
      next += count;
    }
  }

  /** Fills the ring for the next samples, and for one more so that a peak can be told. */
  private void filter(FilterBand tuning, int count) {
    long firstTick = (next - FILTER_REACH) * tuner.ticksPerSample();
    tuner.discriminate(tuning, firstTick, count + FILTER.length());
    convolver.apply(FILTER, tuner.frequency, 0, 1, block, 0, count + 1);
    int at = (int) next & (RING - 1);
    int straight = Math.min(count + 1, RING - at);
    System.arraycopy(block, 0, ring, at, straight);
    System.arraycopy(block, straight, ring, 0, count + 1 - straight);
  }

  private void sieve(int count, int firstWanted) {
    int phase = Math.floorMod(next, PER_SYMBOL);
    float level = mean;
    for (int n = 0; n < count; n++) {
      int recent = signs[phase] << 1 | Float.floatToRawIntBits(block[n] - level) >>> 31;
      level = (1 - MEAN_GAIN) * level + MEAN_GAIN * block[n];
      signs[phase] = recent;
      blockSigns[n] = recent;
      phase = phase == PER_SYMBOL - 1 ? 0 : phase + 1;
    }
    // Silence would let the mean fade into the slow denormal range.
    mean = Math.abs(level) < 1e-20f ? 0 : level;
    for (int first = 0; first < targets.size(); first += SignSieve.MAX_WORDS) {
      SignSieve sieve = targets.sieveFrom(first);
      for (int n = firstWanted; n < count; n++) {
        for (long passed = sieve.pass(blockSigns[n]); passed != 0; passed &= passed - 1) {
          SyncTarget target = targets.get(first + Long.numberOfTrailingZeros(passed) / Byte.SIZE);
          target.examine(ring, (int) (next + n), (next + n) * tuner.ticksPerSample());
        }
      }
    }
  }

  private static Fir searchFilter() {
    Kernel kernel = t -> PulseShape.PLAIN.receive(t / PER_SYMBOL);
    return Fir.sampled(kernel.windowed(FILTER_REACH + 1, 1.5), 2 * FILTER_REACH + 1);
  }
}
