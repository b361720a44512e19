package org.pmrstack.l3.radio.control;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.radio.Outcome;

/** One state of a procedure. Each method returns the next state, or this one in order to wait. */
@FunctionalInterface
public interface State {
  /** Time has passed. */
  State advance();

  default State hear(Event event) {
    return this;
  }

  static State done(Outcome outcome) {
    return new Done(outcome);
  }

  /** Waits for a condition, with no time limit. */
  static State when(BooleanSupplier ready, Supplier<State> then) {
    return new State() {
      @Override
      public State advance() {
        return ready.getAsBoolean() ? then.get() : this;
      }
    };
  }

  /** The last state. */
  record Done(Outcome outcome) implements State {
    @Override
    public State advance() {
      return this;
    }
  }
}
