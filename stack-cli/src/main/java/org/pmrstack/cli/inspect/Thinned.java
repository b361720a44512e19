package org.pmrstack.cli.inspect;

import java.util.ArrayList;
import java.util.List;

/** An evenly spaced choice from a series of any length. */
final class Thinned<T> {
  private static final int MOST = 2000;

  private final List<T> kept = new ArrayList<>();
  private long count;
  private long stride = 1;

  void add(T value) {
    if (count++ % stride == 0) {
      kept.add(value);
    }
    if (kept.size() == MOST) {
      for (int i = 0; i < MOST / 2; i++) {
        kept.set(i, kept.get(2 * i));
      }
      kept.subList(MOST / 2, MOST).clear();
      stride *= 2;
    }
  }

  List<T> kept() {
    return kept;
  }

  /** How many values each kept one stands for. */
  long stride() {
    return stride;
  }

  long count() {
    return count;
  }
}
