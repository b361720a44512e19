package org.pmrstack.chip.spi;

import static com.google.common.base.Preconditions.checkState;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.ChipMode;
import org.pmrstack.chip.ChipRadio;
import org.pmrstack.chip.ChipSettings;
import org.pmrstack.chip.internal.Polling;
import org.pmrstack.chip.link.Board;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.chip.spi.cml.CmlDriver;
import org.pmrstack.chip.spi.hr.HrDriver;
import org.pmrstack.chip.spi.port.FrameChip;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.core.CallControl;
import org.pmrstack.l3.radio.core.PortRadio;
import org.pmrstack.l3.radio.port.AnalogLink;
import org.pmrstack.l3.radio.port.Link;

/**
 * A {@link Radio} on an HR_C5000, an HR_C6000 or a CML chip, with our layer 3 on the chip's layer
 * 2. It has not met a real chip.
 *
 * <p>It runs only while {@link #poll} is called, every few milliseconds; {@link #runInBackground}
 * does that. When the bus or the chip misbehaves, the radio reports a fault, ends its requests as
 * {@link Outcome#FAILED}, and tries once a second to start the chip afresh.
 */
public final class SpiRadio extends PortRadio implements ChipRadio {
  private static final double RETRY_SECONDS = 1;
  private static final int STOP_TRIES = 3;

  private final LinkClock clock;
  private final long epochNanos;
  private final FrameChip chip;
  private final Board board;

  /** Also the lock of everything here, as listeners are called with it held. */
  private final CallControl control;

  /** Events wait until the chip has been served, as the user may call in. */
  private final Deque<Event> heard = new ArrayDeque<>();

  private final Deque<Leaving> leaving = new ArrayDeque<>();
  private long framesGiven;
  private long framesGivenBefore;
  private long framesSent;
  private @Nullable String trouble;
  private double retrySeconds;
  private volatile boolean closed;

  /** A request that layer 3 is done with, and whose last frames are still with the chip. */
  private record Leaving(long frames, Outcome outcome, CompletableFuture<Outcome> result) {}

  private SpiRadio(SpiChip model, ChipSettings settings) throws IOException {
    clock = settings.clock();
    epochNanos = clock.nanos();
    chip =
        model.isHr()
            ? new HrDriver(model.registerCommand(), settings, heard::add)
            : new CmlDriver(model.ident(), settings, heard::add);
    control = new CallControl(settings.radio(), new ToChip(), chip.analogLink());

    require(settings.radio().needs());
    board = settings.openBoard();
  }

  /**
   * Loads the chip and sets it up, as docs/chips-spi.md describes.
   *
   * @throws IOException if the bus cannot be opened, or the chip does not answer as it should
   * @throws UnsupportedOperationException if the settings ask for more than it can do, or lack a
   *     file or value that only the chip's maker can give
   */
  public static SpiRadio open(SpiChip chip, ChipSettings settings) throws IOException {
    chip.require(settings.radio().protocol());
    SpiRadio radio = new SpiRadio(chip, settings);
    try {
      radio.chip.connect(radio.board);
      radio.chip.start();
      return radio;
    } catch (IOException | RuntimeException e) {
      radio.board.close();
      throw e;
    }
  }

  /** Polls on a daemon thread of its own until the radio is closed. */
  public SpiRadio runInBackground() {
    Polling.start(this, this::poll, () -> closed, clock);
    return this;
  }

  /**
   * Serves the chip and calls listeners. It waits only while it starts a chip afresh. One thread at
   * a time may poll.
   */
  public void poll() {
    if (serve()) {
      restart();
    }
  }

  /** An HR chip's registers 43 and 44, whose unit the data sheet does not give. */
  @Override
  public OptionalInt rssi() {
    synchronized (control) {
      return chip.rssi();
    }
  }

  @Override
  public CompletableFuture<Void> setMode(ChipMode mode) {
    synchronized (control) {
      checkState(!closed, "the radio is closed");
      checkState(!isSending(), "the radio is sending");
      if (trouble != null) {
        return CompletableFuture.failedFuture(new IOException(trouble));
      }
      try {
        chip.setMode(mode, seconds());
        return CompletableFuture.completedFuture(null);
      } catch (IOException e) {
        giveUp(e);
        return CompletableFuture.failedFuture(e);
      }
    }
  }

  @Override
  protected CallControl control() {
    return control;
  }

  @Override
  protected boolean allows(Capability capability) {
    return chip.allows(capability);
  }

  @Override
  protected CompletableFuture<Outcome> onceSent(CompletableFuture<Outcome> request) {
    return request.thenCompose(this::onceLeft);
  }

  @Override
  public void close() {
    synchronized (control) {
      if (closed) {
        return;
      }
      closed = true;
      stopChip();
      try {
        board.close();
      } catch (IOException e) {
        control.fail("the bus cannot be closed: " + e.getMessage());
      }
      control.close();
      abandon(Outcome.CANCELLED);
    }
  }

  /** Returns whether it is time to start the chip afresh. */
  private boolean serve() {
    synchronized (control) {
      double seconds = seconds();
      // A request that ends now has given all its frames, but the next one may add its own.
      framesGivenBefore = framesGiven;
      control.advanceTo(seconds);
      if (closed) {
        return false;
      }
      chip.advanceTo(seconds);
      if (trouble == null) {
        serveChip(seconds);
      } else if (isSending()) {
        fail(trouble);
      }
      while (!heard.isEmpty()) {
        control.hear(heard.remove());
      }
      while (!leaving.isEmpty() && leaving.element().frames <= framesSent) {
        Leaving gone = leaving.remove();
        gone.result.complete(gone.outcome);
      }
      return trouble != null && !closed && seconds >= retrySeconds;
    }
  }

  private void serveChip(double seconds) {
    try {
      framesSent += chip.poll(seconds);
    } catch (IOException e) {
      giveUp(e);
    }
  }

  private void giveUp(IOException cause) {
    stopChip();
    retrySeconds = seconds() + RETRY_SECONDS;
    fail(String.valueOf(cause.getMessage()));
  }

  private boolean isSending() {
    AnalogLink analog = chip.analogLink();
    return framesGiven > framesSent || analog != null && analog.isOnAir();
  }

  /** Loading is slow, so it is done without the lock. Nothing is sent while there is trouble. */
  private void restart() {
    String outcome = null;
    try {
      chip.start();
    } catch (IOException e) {
      outcome = String.valueOf(e.getMessage());
    }
    synchronized (control) {
      if (outcome != null) {
        stopChip();
      }
      trouble = outcome;
      retrySeconds = seconds() + RETRY_SECONDS;
    }
  }

  private void fail(String cause) {
    trouble = cause;
    framesSent = framesGiven;
    control.fail(cause);
    abandon(Outcome.FAILED);
  }

  /** On a bad bus any one try may be lost. */
  private void stopChip() {
    for (int i = 0; i < STOP_TRIES; i++) {
      try {
        chip.stop();
      } catch (IOException e) {
        return; // The bus is gone, and nothing more can be done over it.
      }
    }
  }

  private void abandon(Outcome outcome) {
    while (!leaving.isEmpty()) {
      leaving.remove().result.complete(outcome);
    }
  }

  private CompletableFuture<Outcome> onceLeft(Outcome outcome) {
    if (outcome == Outcome.FAILED || outcome == Outcome.CANCELLED) {
      return CompletableFuture.completedFuture(outcome);
    }
    leaving.add(new Leaving(framesGivenBefore, outcome, new CompletableFuture<>()));
    return leaving.getLast().result;
  }

  private double seconds() {
    return (clock.nanos() - epochNanos) / 1e9;
  }

  private final class ToChip implements Link {
    @Override
    public double leadSeconds() {
      return FrameChip.LEAD_SECONDS;
    }

    @Override
    public void transmit(AirFrame frame, double startSeconds) {
      framesGiven++;
      if (trouble == null) {
        chip.transmit(frame, startSeconds);
      }
    }
  }
}
