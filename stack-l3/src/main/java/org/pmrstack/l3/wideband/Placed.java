package org.pmrstack.l3.wideband;

import org.jspecify.annotations.Nullable;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.LiveEvent;
import org.pmrstack.l3.event.TaggedEvent;

/** A live event, and the distance of its carrier from the centre of the band. */
record Placed(double offsetHz, LiveEvent live) {
  /** The plain event, or null for the news between those. */
  @Nullable Event event() {
    return live instanceof TaggedEvent tagged ? tagged.event() : null;
  }
}
