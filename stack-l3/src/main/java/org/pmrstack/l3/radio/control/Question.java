package org.pmrstack.l3.radio.control;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l3.event.Event;

/** A transmission that needs an answer. {@link MobileStation#ask} repeats it. */
public interface Question {
  /** Makes one try. */
  State send(Supplier<State> then);

  /**
   * What follows from an event; null if it is no answer.
   *
   * @param again the next try, for an answer that asks for one
   */
  @Nullable State hear(Event event, Supplier<State> again);
}
