package org.pmrstack.l3.nxdn;

import com.google.common.collect.EvictingQueue;
import java.util.Queue;
import org.pmrstack.phy.Bits;

/**
 * Remembers what was lately decoded. Noise does not make the same mistake twice, so a block whose
 * short CRC proves little is believed when an independent one has said the same.
 */
final class RecentWords {
  private static final int KEPT = 32;

  private final Queue<Bits> recent = EvictingQueue.create(KEPT);

  /** Notes these bits, and tells whether they had been heard before. */
  boolean hears(Bits bits) {
    boolean known = recent.remove(bits);
    recent.add(bits);
    return known;
  }
}
