package org.pmrstack.l3.nxdn;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.pmrstack.l2.nxdn.Sacch;

/** Joins the quarters of SACCH superframes, with help from earlier ones where they are noisy. */
final class Superframes {
  private static final int QUARTERS = 4;

  /**
   * A message comes again in the next superframe or, if it takes turns with an alias, the one
   * after.
   */
  private static final int MAX_LAG = 2 * QUARTERS;

  private final NavigableMap<Long, CodedBlock> byFrame = new TreeMap<>();

  void clear() {
    byFrame.clear();
  }

  /** Takes a frame's SACCH, and gives the message that it completes, if any. */
  Optional<Claim> accept(long frameNumber, CodedBlock sacch) {
    byFrame.put(frameNumber, sacch);
    while (byFrame.firstKey() <= frameNumber - MAX_LAG - QUARTERS) {
      byFrame.pollFirstEntry();
    }
    boolean early = sacch.sure() && sacch.data().getInt(0, 2) != 0;
    List<CodedBlock> quarters = early ? List.of() : endingAt(frameNumber);
    if (quarters.size() < QUARTERS) {
      return Optional.empty();
    }
    Optional<Claim> alone = join(quarters);
    if (alone.filter(Claim::sure).isPresent()) {
      return alone;
    }
    for (int lag = QUARTERS; lag <= MAX_LAG; lag += QUARTERS) {
      Optional<Claim> helped = join(combine(quarters, endingAt(frameNumber - lag)));
      if (helped.isPresent()) {
        return helped;
      }
    }
    return alone;
  }

  private List<CodedBlock> endingAt(long frameNumber) {
    return List.copyOf(byFrame.subMap(frameNumber - QUARTERS, false, frameNumber, true).values());
  }

  /** All four quarters or none, lest parts of two messages be joined. */
  private static List<CodedBlock> combine(List<CodedBlock> quarters, List<CodedBlock> earlier) {
    List<CodedBlock> combined = new ArrayList<>();
    for (int i = 0; earlier.size() == QUARTERS && i < QUARTERS && combined.size() == i; i++) {
      quarters.get(i).helpedBy(earlier.get(i)).ifPresent(combined::add);
    }
    return combined;
  }

  private static Optional<Claim> join(List<CodedBlock> quarters) {
    boolean sure = quarters.stream().allMatch(CodedBlock::sure);
    return Sacch.join(
            quarters.stream().filter(CodedBlock::ok).map(q -> Sacch.decode(q.data())).toList())
        .map(bits -> new Claim(bits, sure));
  }
}
