package org.pmrstack.l3.radio.control;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l3.event.Event;

/** A transmission that needs an answer. {@link Station#ask} repeats it. */
public interface Question {
  /** Makes one try. */
  Step send(Supplier<Step> then);

  /** How long after the first try the last may start. */
  default double retrySeconds() {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * What follows from an event; null if it is no answer.
   *
   * @param again the next try, for an answer that asks for one
   */
  @Nullable Step hear(Event event, Supplier<Step> again);
}
