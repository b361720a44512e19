package org.pmrstack.phy.demod;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.pmrstack.phy.Effort;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleRates;
import org.pmrstack.phy.Waveform;

/** A source of symbols that is fed with audio or IQ. */
public final class Demodulator implements SymbolSource {
  /** The furthest off centre that a carrier in IQ can be found. */
  public static final double MAX_OFFSET_HZ = 5600;

  /** The search takes 10 ms at a time. */
  private static final int SEARCH_TICKS = 240;

  private static final int SEARCH_REACH_TICKS = SearchLane.REACH_SYMBOLS * 10;

  /** The search's channel filter, in symbol rates. Narrower than a detector's, for less noise. */
  private static final double SEARCH_CUTOFF = 0.85;

  private final Baseband baseband;
  private final Clock clock;
  private final Effort effort;
  private final double maxOffsetHz;
  private final CarrierFinder carrierFinder;
  private final Map<Waveform, Detectors> detectors = new HashMap<>();
  private final Map<Integer, RateSearch> searches = new TreeMap<>();

  /** All that is sought at one symbol rate. */
  private static final class RateSearch {
    final int symbolRateHz;
    final Tuner tuner;
    final Tuning centre;
    final List<SyncTarget> targets = new ArrayList<>();
    final SearchLane centreLane;
    final SearchLane rovingLane;

    RateSearch(Baseband baseband, int symbolRateHz) {
      this.symbolRateHz = symbolRateHz;
      tuner = new Tuner(baseband, symbolRateHz);
      centre = new Tuning(0, SEARCH_CUTOFF * symbolRateHz);
      centreLane = new SearchLane(tuner, targets);
      rovingLane = new SearchLane(tuner, targets);
    }
  }

  /** Makes a demodulator that listens for nothing yet. */
  public Demodulator(SampleKind kind, double sampleRateHz, Effort effort) {
    this(kind, sampleRateHz, effort, MAX_OFFSET_HZ);
  }

  /** The same, deaf to carriers in IQ that are further off centre than this. */
  public Demodulator(SampleKind kind, double sampleRateHz, Effort effort, double maxOffsetHz) {
    this.maxOffsetHz = maxOffsetHz;
    baseband = new Baseband(kind, SampleRates.check(sampleRateHz));
    clock = new Clock(baseband);
    carrierFinder = new CarrierFinder(baseband, maxOffsetHz);
    this.effort = effort;
  }

  /** Takes some of these floats and says how many. Step the clock to its end before more. */
  public int offer(float[] values, int offset, int count) {
    return baseband.offer(values, offset, count);
  }

  /** Marks the end of the input, so that the clock can be stepped past it. */
  public void finish() {
    clock.finish();
  }

  @Override
  public void listen(Waveform waveform, SyncWord word, Consumer<SymbolLock> finds) {
    RateSearch search =
        searches.computeIfAbsent(
            waveform.symbolRateHz(), rateHz -> new RateSearch(baseband, rateHz));
    Detectors shared =
        detectors.computeIfAbsent(
            waveform, w -> new Detectors(clock, search.tuner, w, effort, maxOffsetHz));
    for (SyncTarget target : search.targets) {
      if (target.add(word, shared, finds)) {
        return;
      }
    }
    SyncTarget target = new SyncTarget(word, shared);
    target.add(word, shared, finds);
    search.targets.add(target);
  }

  @Override
  public boolean step() {
    return clock.step();
  }

  @Override
  public long searchable() {
    return Math.max(0, clock.now() - SEARCH_REACH_TICKS) / SEARCH_TICKS * SEARCH_TICKS;
  }

  @Override
  public void search(long fromTick, long toTick) {
    for (long from = fromTick; from < toTick; from += SEARCH_TICKS) {
      long to = Math.min(toTick, from + SEARCH_TICKS);
      if (baseband.isIq()) {
        carrierFinder.measure(to);
      }
      for (RateSearch search : searches.values()) {
        // A stronger neighbour can draw the roving lane away, so the centre is searched as well.
        Tuning roving = carrierFinder.tuning(search.centre, search.symbolRateHz);
        if (roving != null) {
          search.rovingLane.search(roving, from, to);
        }
        search.centreLane.search(search.centre, from, to);
      }
    }
  }

  @Override
  public double seconds(Waveform waveform) {
    return (double) clock.now() / Baseband.RATE_HZ;
  }
}
