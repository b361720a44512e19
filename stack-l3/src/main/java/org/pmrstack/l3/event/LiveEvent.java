package org.pmrstack.l3.event;

import java.util.OptionalLong;
import java.util.function.LongUnaryOperator;
import org.pmrstack.phy.Timestamp;

/**
 * What a live receiver says: each {@link Event} as a {@link TaggedEvent}, and the news between
 * them, which is a {@link CallUpdate}, a {@link SyncChange} or a site's change. Later releases may
 * add kinds, so pass over those that you do not know.
 */
public interface LiveEvent {
  Channel channel();

  /** Where in the input it began. */
  Timestamp time();

  /**
   * The call to which it belongs. A receiver numbers its calls from 1, and never reuses a number.
   */
  default OptionalLong callId() {
    return OptionalLong.empty();
  }

  /**
   * The same with its call's number changed, as when the events of several receivers are merged.
   */
  default LiveEvent renumbered(LongUnaryOperator callIds) {
    return this;
  }
}
