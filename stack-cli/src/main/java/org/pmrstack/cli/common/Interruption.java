package org.pmrstack.cli.common;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/**
 * Makes Ctrl-C, or a TERM signal, the end of the input: it closes the input, and holds the exit
 * until the command has reported its open calls, finished its files and closed this.
 */
public final class Interruption implements AutoCloseable {
  /** Enough for a backlog to be decoded, and still an end if stdout is blocked. */
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final Terminal terminal;
  private final Thread hook = new Thread(this::stop, "pmr-interruption");
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile @Nullable Closeable input;
  private volatile boolean happened;
  private volatile long hurryNanos;

  private Interruption(Terminal terminal) {
    this.terminal = terminal;
  }

  public static Interruption arm(Terminal terminal) {
    Interruption interruption = new Interruption(terminal);
    Runtime.getRuntime().addShutdownHook(interruption.hook);
    return interruption;
  }

  /** Names the input that is being read now. */
  public void watch(Closeable current) {
    input = current;
  }

  public boolean happened() {
    return happened;
  }

  /** Whether half the time that the exit is held for has gone. */
  public boolean isPressing() {
    return happened && System.nanoTime() - hurryNanos > 0;
  }

  @Override
  public void close() {
    finished.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      happened = true;
    }
  }

  private void stop() {
    hurryNanos = System.nanoTime() + PATIENCE.toNanos() / 2;
    happened = true;
    Closeable current = input;
    if (current != null) {
      try {
        current.close();
        if (!Uninterruptibles.awaitUninterruptibly(finished, PATIENCE)) {
          terminal.warn("stopped before all results were written");
        }
      } catch (IOException e) {
        terminal.report(e);
      }
    }
  }
}
