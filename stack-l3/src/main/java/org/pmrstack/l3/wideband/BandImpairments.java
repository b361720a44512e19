package org.pmrstack.l3.wideband;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.pmrstack.phy.Impairment;

/** Passes on the first fault of each kind, however many stations find it. */
final class BandImpairments {
  private final Consumer<Impairment> listener;
  private final Set<Class<?>> reported = new HashSet<>();

  BandImpairments(Consumer<Impairment> listener) {
    this.listener = listener;
  }

  void add(Impairment impairment) {
    if (reported.add(impairment.getClass())) {
      listener.accept(impairment);
    }
  }
}
