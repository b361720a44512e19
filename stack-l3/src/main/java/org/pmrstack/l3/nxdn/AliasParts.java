package org.pmrstack.l3.nxdn;

import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.pmrstack.l2.nxdn.NxdnMessage;
import org.pmrstack.phy.Bits;

/** Collects the parts of an alias, in any order and from any channel. */
final class AliasParts {
  private final NavigableMap<Integer, Bits> byNumber = new TreeMap<>();
  private int parts;

  void clear() {
    byNumber.clear();
  }

  /** Gives the joined octets when this part was the last one missing. */
  Optional<Bits> accept(NxdnMessage.TalkerAliasPart part) {
    if (part.parts() != parts) {
      clear();
      parts = part.parts();
    }
    byNumber.put(part.part(), part.octets());
    if (byNumber.size() < parts) {
      return Optional.empty();
    }
    Bits joined = Bits.concat(byNumber.values());
    clear();
    return Optional.of(joined);
  }
}
