package org.pmrstack.chip.internal;

import java.util.function.Consumer;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.core.FrameReceiver;

/**
 * Times the frames that a chip reports, and hands them to the frame port. Reports come with jitter,
 * and are put back on the grid of their frames.
 */
public final class Replay {
  /** A report later than this is taken for that of the next frame. */
  private static final double JITTER_SECONDS = 0.045;

  /** After such a gap a frame starts a new grid. */
  private static final double GAP_SECONDS = 0.8;

  /** Only a faulty chip reports more than the air can carry. */
  private static final double MAX_AHEAD_SECONDS = 2;

  /** A chip that holds a call, and has been silent for so long, has lost it and not said so. */
  private static final double PATIENCE_SECONDS = 5;

  private final FrameReceiver receiver;
  private final int symbolRateHz;
  private final long period;
  private final long lag;
  private final boolean slotted;
  private long now;
  private long played;
  private long frameEnd = Long.MIN_VALUE / 2;
  private boolean held;
  private long heldSilence;
  private long waited;

  /**
   * Makes a replay that hands its events to this consumer.
   *
   * @param lagSeconds from the start of a frame to its report
   */
  public Replay(
      Protocol protocol, double periodSeconds, double lagSeconds, Consumer<Event> events) {
    receiver = new FrameReceiver(protocol, events);
    symbolRateHz = protocol.waveform().orElseThrow().symbolRateHz();
    period = symbols(periodSeconds);
    lag = symbols(lagSeconds);
    slotted = protocol == Protocol.DMR;
  }

  /** Lets time pass up to where a report can no longer come. */
  public void advanceTo(double seconds) {
    // A host that was itself held up has not been waiting: the reports lie in the link.
    waited += Math.min(symbols(seconds) - now, period);
    now = symbols(seconds);
    silenceTo(isHeld() ? Math.min(due(), frameEnd + heldSilence) : due());
  }

  /** Makes up the time that stood still, as the end of the held call has been lost. */
  public void release() {
    held = false;
    silenceTo(due());
  }

  /**
   * Says whether the chip is in a call whose end it will report. Reports that stay away are then
   * late, not lost, so the call must not time out: time stands still until they come.
   *
   * @param gapsShow whether a short silence still counts as lost frames
   */
  public void hold(boolean inCall, boolean gapsShow) {
    held = inCall;
    heldSilence = gapsShow ? symbols(GAP_SECONDS) : 0;
  }

  /**
   * Moves to the start of the frame that has just been reported, which is then sent.
   *
   * @return the frames that were missed before it, or -1 if it starts a new signal
   */
  public int nextFrame() {
    if (played - frameEnd > symbols(GAP_SECONDS)) {
      return startSignal();
    }
    long missed = (played - frameEnd + period - 1) / period;
    silenceTo(frameEnd + missed * period);
    return (int) missed;
  }

  /** The same for a frame that need not keep to the grid, unless it follows another at once. */
  public int startSignal() {
    if (played > frameEnd) {
      silenceTo(now - lag);
    }
    return -1;
  }

  public boolean isFlooded() {
    return played - now > symbols(MAX_AHEAD_SECONDS);
  }

  /** Hands over the frame that has been moved to. A DMR burst stands for its whole TDMA frame. */
  public void send(AirFrame frame) {
    receiver.hear(frame, (double) played / symbolRateHz);
    played += slotted ? period : frame.symbols();
    frameEnd = played;
    waited = 0;
  }

  private long due() {
    return now - lag - symbols(JITTER_SECONDS);
  }

  private boolean isHeld() {
    return held && waited < symbols(PATIENCE_SECONDS);
  }

  private void silenceTo(long symbol) {
    if (symbol > played) {
      receiver.advanceTo((double) symbol / symbolRateHz);
      played = symbol;
    }
  }

  private long symbols(double seconds) {
    return Math.round(seconds * symbolRateHz);
  }
}
