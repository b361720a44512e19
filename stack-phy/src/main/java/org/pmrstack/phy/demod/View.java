package org.pmrstack.phy.demod;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.pmrstack.phy.Effort;
import org.pmrstack.phy.Waveform;

/**
 * One version of the baseband, with the sync search and the detectors that work on it. There is a
 * second view only while a guess at the audio's filters is on trial.
 */
final class View {
  /** The search takes 10 ms at a time. */
  static final int SEARCH_TICKS = 240;

  /** The search's channel filter, in symbol rates. Narrower than a detector's, for less noise. */
  private static final double SEARCH_CUTOFF = 0.85;

  private final Baseband baseband;
  private final Shared shared;
  private final CarrierFinder carrierFinder;
  private final Map<Waveform, Detectors> detectors = new HashMap<>();
  private final Map<Integer, RateSearch> searches = new TreeMap<>();
  private int wordsHeeded;
  private int generation;

  /** A sync word that is listened for. */
  record Sought(Waveform waveform, SyncWord word, Consumer<SymbolLock> finds) {}

  /**
   * What all views of a demodulator have in common.
   *
   * @param sought grows as systems are added
   * @param confirmations takes each span that has given a frame beyond doubt
   */
  record Shared(
      Clock clock,
      Squelch squelch,
      Effort effort,
      double maxOffsetHz,
      List<Sought> sought,
      Consumer<Confirmation> confirmations) {}

  /** All that is sought at one symbol rate. */
  private static final class RateSearch {
    final int symbolRateHz;
    final Tuner tuner;
    final FilterBand centre;
    final SyncTargets targets = new SyncTargets();
    final SearchLane centreLane;
    final SearchLane rovingLane;

    RateSearch(Baseband baseband, int symbolRateHz) {
      this.symbolRateHz = symbolRateHz;
      tuner = new Tuner(baseband, symbolRateHz);
      centre = new FilterBand(0, SEARCH_CUTOFF * symbolRateHz);
      centreLane = new SearchLane(tuner, targets);
      rovingLane = new SearchLane(tuner, targets);
    }
  }

  View(Baseband baseband, Shared shared) {
    this.baseband = baseband;
    this.shared = shared;
    carrierFinder = new CarrierFinder(baseband, shared.maxOffsetHz);
  }

  Shared shared() {
    return shared;
  }

  /** A lock holds only for as long as this stays the same. */
  int generation() {
    return generation;
  }

  void dropLocks() {
    generation++;
  }

  /** Searches at most {@link #SEARCH_TICKS}. */
  void search(long fromTick, long toTick) {
    while (wordsHeeded < shared.sought.size()) {
      heed(shared.sought.get(wordsHeeded++));
    }
    if (baseband.isIq()) {
      carrierFinder.measure(toTick);
    }
    for (RateSearch search : searches.values()) {
      // A stronger neighbour can draw the roving lane away, so the centre is searched as well.
      FilterBand roving = carrierFinder.tuning(search.centre, search.symbolRateHz);
      if (roving != null) {
        search.rovingLane.search(roving, fromTick, toTick);
      }
      search.centreLane.search(search.centre, fromTick, toTick);
    }
  }

  private void heed(Sought sought) {
    RateSearch search =
        searches.computeIfAbsent(
            sought.waveform.symbolRateHz(), rateHz -> new RateSearch(baseband, rateHz));
    Detectors itsDetectors =
        detectors.computeIfAbsent(sought.waveform, w -> new Detectors(this, search.tuner, w));
    search.targets.add(sought.word, itsDetectors, sought.finds);
  }
}
