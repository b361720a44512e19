package org.pmrstack.phy.demod;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The sync words that are sought at one symbol rate, and their sieves. */
final class SyncTargets {
  private final List<SyncTarget> targets = new ArrayList<>();
  private final List<SignSieve> sieves = new ArrayList<>();

  /** A word shares its target with any that equals it or its inverse. */
  void add(SyncWord word, Detectors detectors, Consumer<SymbolLock> finds) {
    for (SyncTarget target : targets) {
      if (target.add(word, detectors, finds)) {
        return;
      }
    }
    SyncTarget target = new SyncTarget(word, detectors);
    target.add(word, detectors, finds);
    targets.add(target);
    sieves.clear();
  }

  int size() {
    return targets.size();
  }

  SyncTarget get(int index) {
    return targets.get(index);
  }

  /** The sieve for the targets from a multiple of {@link SignSieve#MAX_WORDS} on. */
  SignSieve sieveFrom(int first) {
    for (int from; (from = sieves.size() * SignSieve.MAX_WORDS) <= first; ) {
      sieves.add(
          new SignSieve(targets.subList(from, Math.min(size(), from + SignSieve.MAX_WORDS))));
    }
    return sieves.get(first / SignSieve.MAX_WORDS);
  }
}
