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
  /** The search takes 10 ms at a time. */
  private static final int SEARCH_TICKS = 240;

  private static final int SEARCH_REACH_TICKS = SearchLane.REACH_SYMBOLS * 10;

  private final Baseband baseband;
  private final Clock clock;
  private final Effort effort;
  private final Map<Waveform, Detectors> detectors = new HashMap<>();
  private final Map<Integer, RateSearch> searches = new TreeMap<>();

  /** All that is sought at one symbol rate. */
  private record RateSearch(Tuner tuner, List<SyncTarget> targets, SearchLane centre) {}

  /** Makes a demodulator that listens for nothing yet. */
  public Demodulator(SampleKind kind, double sampleRateHz, Effort effort) {
    baseband = new Baseband(kind, SampleRates.check(sampleRateHz));
    clock = new Clock(baseband);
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
    RateSearch search = searches.computeIfAbsent(waveform.symbolRateHz(), this::newSearch);
    Detectors shared =
        detectors.computeIfAbsent(waveform, w -> new Detectors(clock, search.tuner, w, effort));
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
    for (RateSearch search : searches.values()) {
      search.centre.search(fromTick, toTick);
    }
  }

  @Override
  public double seconds(Waveform waveform) {
    return (double) clock.now() / Baseband.RATE_HZ;
  }

  private RateSearch newSearch(int symbolRateHz) {
    Tuner tuner = new Tuner(baseband, symbolRateHz);
    List<SyncTarget> targets = new ArrayList<>();
    Tuning centre =
        new Tuning(0, Double.parseDouble(System.getProperty("cut", "0.9")) * symbolRateHz);
    return new RateSearch(tuner, targets, new SearchLane(tuner, targets, centre));
  }
}
