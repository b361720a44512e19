package org.pmrstack.cli.common;

import java.util.OptionalDouble;
import java.util.function.LongSupplier;
import org.pmrstack.io.Input;

/** Shows how far a long file has been read: in place on a terminal, and now and then in a log. */
public final class Progress implements Runnable {
  private static final long SECOND = 1_000_000_000;

  private final Terminal terminal;
  private final String name;
  private final Input input;
  private final LongSupplier nanoTime;
  private final long start;
  private long due;

  public Progress(Terminal terminal, String name, Input input) {
    this(terminal, name, input, System::nanoTime);
  }

  Progress(Terminal terminal, String name, Input input, LongSupplier nanoTime) {
    this.terminal = terminal;
    this.name = name;
    this.input = input;
    this.nanoTime = nanoTime;
    start = nanoTime.getAsLong();
    due = terminal.isInteractive() ? SECOND : 10 * SECOND;
  }

  /** To be called often; it speaks only when it is time. */
  @Override
  public void run() {
    long elapsed = nanoTime.getAsLong() - start;
    OptionalDouble done = elapsed < due ? OptionalDouble.empty() : input.progress();
    if (done.orElse(0) > 0) {
      double part = done.getAsDouble();
      long secondsLeft = (long) Math.ceil(elapsed * (1 - part) / part / SECOND);
      String text = (int) (100 * part) + " %, about " + secondsLeft + " s left";
      if (terminal.isInteractive()) {
        terminal.status(text);
        due = elapsed + SECOND / 4;
      } else {
        terminal.note(name + ": " + text);
        due = elapsed + 10 * SECOND;
      }
    }
  }
}
