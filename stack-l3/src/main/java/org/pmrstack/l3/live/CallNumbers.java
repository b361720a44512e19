package org.pmrstack.l3.live;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.pmrstack.l3.event.LiveEvent;

/** Gives the calls of one receiver the numbers that they have among those of several. */
public final class CallNumbers {
  /** Far more than are ever open at once. The one that was longest unused is forgotten. */
  private static final int KEPT = 32;

  private final Map<Long, Long> shared = new LinkedHashMap<>(KEPT, 1, true);

  /** The event with its call's shared number, which is drawn when the call is first seen. */
  public LiveEvent renumber(LiveEvent event, LongSupplier unused) {
    LiveEvent numbered =
        event.renumbered(own -> shared.computeIfAbsent(own, key -> unused.getAsLong()));
    if (shared.size() > KEPT) {
      shared.remove(shared.keySet().iterator().next());
    }
    return numbered;
  }
}
