package org.pmrstack.l3.dmr;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** Adds up receptions of a block that is sent again and again, and has not yet been decoded. */
final class SoftCombiner {
  /** A call's own link control takes turns with up to four others. */
  private static final int KEPT = 5;

  private static final double MEMORY_SECONDS = 2;

  private record Sum(SoftBits bits, double seconds) {}

  private final Deque<Sum> sums = new ArrayDeque<>();

  /** Keeps a reception. Gives its sum with earlier ones that look like it, or null if none does. */
  @Nullable SoftBits add(SoftBits bits, double seconds) {
    sums.removeIf(sum -> seconds - sum.seconds > MEMORY_SECONDS);
    Bits hard = bits.hard();
    Sum nearest = null;
    int least = bits.length() / 4;
    for (Sum sum : sums) {
      int distance = sum.bits.hard().distance(hard);
      if (distance < least) {
        nearest = sum;
        least = distance;
      }
    }
    SoftBits total = nearest == null ? bits : nearest.bits.plus(bits);
    sums.remove(nearest);
    if (sums.size() == KEPT) {
      sums.removeFirst();
    }
    sums.add(new Sum(total, seconds));
    return nearest == null ? null : total;
  }

  /** Drops the receptions of a word that is now decoded. */
  void forget(Bits codeword) {
    sums.removeIf(sum -> sum.bits.hard().distance(codeword) < codeword.length() / 4);
  }

  void clear() {
    sums.clear();
  }
}
