package org.pmrstack.chip.mmdvm;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.pmrstack.chip.ChipRadio;
import org.pmrstack.chip.ChipSettings;
import org.pmrstack.chip.internal.Polling;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.chip.mmdvm.host.BoardSession;
import org.pmrstack.chip.mmdvm.host.MmdvmOptions;
import org.pmrstack.chip.mmdvm.host.MmdvmPort;
import org.pmrstack.chip.mmdvm.wire.MmdvmMode;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.RadioEvent;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.core.CallControl;
import org.pmrstack.l3.radio.core.PortRadio;

/**
 * A DMR or NXDN48 {@link Radio} on an MMDVM board in simplex. It has not met a real board.
 *
 * <p>It runs only while {@link #poll} is called, every few milliseconds; {@link #runInBackground}
 * does that. When the board restarts or stops answering, the radio reports a fault, ends its
 * requests as {@link Outcome#FAILED}, and sets the board up again as soon as it can.
 */
public final class MmdvmRadio extends PortRadio implements ChipRadio {
  /** Nothing that needs an answer: half a second of preamble is longer than a radio waits. */
  private static final Set<Capability> CAPABILITIES =
      EnumSet.of(
          Capability.VOICE,
          Capability.ADDRESSING,
          Capability.LATE_ENTRY,
          Capability.EMERGENCY,
          Capability.BROADCAST,
          Capability.PRIORITY,
          Capability.OPEN_CHANNEL,
          Capability.TEXT,
          Capability.STATUS,
          Capability.PACKET_DATA,
          Capability.SHORT_DATA,
          Capability.POWER_SAVE,
          Capability.POLITE_ACCESS);

  private final MmdvmOptions options;
  private final BoardSession board;
  private final LinkClock clock;

  /** Also the lock of everything here, as listeners are called with it held. */
  private final CallControl control;

  private final List<Consumer<RadioEvent>> listeners = new CopyOnWriteArrayList<>();
  private final Deque<Leaving> leaving = new ArrayDeque<>();
  private long framesGivenBefore;
  private boolean frameRefused;
  private volatile boolean closed;

  /** A request that layer 3 is done with, and whose last frames are still with the board. */
  private record Leaving(long frames, Outcome outcome, CompletableFuture<Outcome> result) {}

  private MmdvmRadio(ChipSettings settings, MmdvmOptions options, BoardSession board) {
    this.options = options;
    this.board = board;
    clock = settings.clock();
    control = new CallControl(settings.radio(), board);
  }

  /**
   * Tunes the board and sets it up, as docs/mmdvm.md describes. This takes 3 s if none answers.
   *
   * @throws IOException if the link cannot be opened, or the board does not take its settings
   * @throws UnsupportedOperationException if the settings ask for more than it can do
   * @throws IllegalArgumentException if an option is wrong, or the frequency is not given
   */
  public static MmdvmRadio open(ChipSettings settings) throws IOException {
    RadioSettings radio = settings.radio();
    MmdvmMode mode = MmdvmMode.of(radio.protocol());
    if (mode == MmdvmMode.DMR && radio.mode() == RadioSettings.Mode.REPEATER) {
      throw new UnsupportedOperationException("an MMDVM cannot hear a DMR base station");
    }
    for (Capability needed : radio.needs()) {
      if (!has(mode, needed)) {
        throw needed.missing();
      }
    }
    MmdvmOptions options = MmdvmOptions.of(settings.options(), mode, radio.code(), false);
    BoardSession board =
        BoardSession.open(settings.openLink(MmdvmPort.BAUD), settings.clock(), options);
    try {
      return new MmdvmRadio(settings, options, board);
    } catch (RuntimeException e) {
      board.close();
      throw e;
    }
  }

  /** Polls on a daemon thread of its own until the radio is closed. */
  public MmdvmRadio runInBackground() {
    Polling.start(this, this::poll, () -> closed, clock);
    return this;
  }

  /** Takes what the board has said, sends what is due, and calls listeners. It does not wait. */
  public void poll() {
    synchronized (control) {
      double seconds = board.seconds();
      // A request that ends now has given all its frames, but the next one may add its own.
      framesGivenBefore = board.framesGiven();
      control.advanceTo(seconds);
      if (closed) {
        return;
      }
      BoardSession.News news = board.poll(seconds);
      if (board.hasCarrier()) {
        control.senseCarrier();
      }
      news.events().forEach(control::hear);
      for (String cause : news.refusals()) {
        frameRefused = true;
        listeners.forEach(listener -> listener.accept(new RadioEvent.Fault(seconds, cause)));
      }
      if (news.failure() != null) {
        control.fail(news.failure());
        abandon(Outcome.FAILED);
      }
      while (!leaving.isEmpty() && leaving.element().frames <= board.framesGone()) {
        Leaving gone = leaving.remove();
        Outcome outcome = frameRefused ? Outcome.FAILED : gone.outcome;
        frameRefused = false;
        gone.result.complete(outcome);
      }
    }
  }

  /** The firmware's own words for itself. */
  public String firmware() {
    return board.description();
  }

  /**
   * The signal strength of the last frame that came with one. A hotspot's is in dBm without the
   * sign; the MMDVM firmware's is the reading of its converter.
   */
  @Override
  public OptionalInt rssi() {
    synchronized (control) {
      return board.rssi();
    }
  }

  @Override
  public void addListener(Consumer<RadioEvent> listener) {
    control.addListener(listener);
    listeners.add(listener);
  }

  @Override
  public CompletableFuture<Outcome> startCall(Destination to) {
    checkMayTransmit();
    return super.startCall(to);
  }

  @Override
  public CompletableFuture<Outcome> send(Destination to, Content content) {
    checkMayTransmit();
    return super.send(to, content);
  }

  @Override
  public void close() {
    synchronized (control) {
      if (!closed) {
        closed = true;
        board.close();
        control.close();
        abandon(Outcome.CANCELLED);
      }
    }
  }

  @Override
  protected CallControl control() {
    return control;
  }

  @Override
  protected boolean allows(Capability capability) {
    return has(options.mode(), capability);
  }

  @Override
  protected CompletableFuture<Outcome> onceSent(CompletableFuture<Outcome> request) {
    return request.thenCompose(this::onceLeft);
  }

  /** A board hears NXDN in both directions, and so can work through a repeater. */
  private static boolean has(MmdvmMode mode, Capability capability) {
    return CAPABILITIES.contains(capability)
        || mode == MmdvmMode.NXDN && capability == Capability.REPEATER;
  }

  private void checkMayTransmit() {
    if (!options.mayTransmit()) {
      throw new UnsupportedOperationException("this radio only listens, as no tx-hz was given");
    }
  }

  private CompletableFuture<Outcome> onceLeft(Outcome outcome) {
    if (outcome == Outcome.FAILED || outcome == Outcome.CANCELLED) {
      return CompletableFuture.completedFuture(outcome);
    }
    leaving.add(new Leaving(framesGivenBefore, outcome, new CompletableFuture<>()));
    return leaving.getLast().result;
  }

  private void abandon(Outcome outcome) {
    frameRefused = false;
    while (!leaving.isEmpty()) {
      leaving.remove().result.complete(outcome);
    }
  }
}
