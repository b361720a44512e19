package org.pmrstack.l3.radio.control;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.radio.Outcome;

/** One state of a procedure. Each method returns the next state, or this one in order to wait. */
@FunctionalInterface
public interface Step {
  /** Time has passed. */
  Step advance();

  default Step hear(Event event) {
    return this;
  }

  static Step done(Outcome outcome) {
    return new Done(outcome);
  }

  /** Waits for something that is sure to come. */
  static Step when(BooleanSupplier ready, Supplier<Step> then) {
    return new Step() {
      @Override
      public Step advance() {
        return ready.getAsBoolean() ? then.get() : this;
      }
    };
  }

  /** The last state. */
  record Done(Outcome outcome) implements Step {
    @Override
    public Step advance() {
      return this;
    }
  }
}
