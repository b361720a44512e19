package org.pmrstack.chip.internal;

import java.util.Set;
import java.util.function.Consumer;
import org.pmrstack.l3.SymbolReceiver;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

/**
 * Plays what a chip has reported to our own receiver, as clean symbols on the driver's clock, so
 * that calls and messages are put together as they are from samples. Reports come with jitter, and
 * are put back on the grid of their frames.
 */
public final class Replay implements SymbolSink {
  /** A report later than this is taken for that of the next frame. */
  private static final double JITTER_SECONDS = 0.045;

  /** After such a gap a frame starts a new grid. */
  private static final double GAP_SECONDS = 0.8;

  /** Only a faulty chip reports more than the air can carry. */
  private static final double MAX_AHEAD_SECONDS = 2;

  private final SymbolReceiver receiver;
  private final int symbolRateHz;
  private final long period;
  private final long lag;
  private long now;
  private long played;
  private long frameEnd = Long.MIN_VALUE / 2;

  /**
   * Makes a replay that hands its events to this consumer.
   *
   * @param lagSeconds from the start of a frame to its report
   */
  public Replay(
      Protocol protocol, double periodSeconds, double lagSeconds, Consumer<Event> events) {
    receiver = new SymbolReceiver(Set.of(protocol), events);
    symbolRateHz = protocol.waveform().orElseThrow().symbolRateHz();
    period = symbols(periodSeconds);
    lag = symbols(lagSeconds);
  }

  /** Plays silence up to where a report can no longer come. */
  public void advanceTo(double seconds) {
    now = symbols(seconds);
    silenceTo(now - lag - symbols(JITTER_SECONDS));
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

  @Override
  public void send(Bits dibits) {
    receiver.send(dibits);
    played += dibits.length() / 2;
    frameEnd = played;
  }

  @Override
  public void pause(int symbols) {
    silenceTo(played + symbols);
    frameEnd = played;
  }

  private void silenceTo(long symbol) {
    if (symbol > played) {
      receiver.pause((int) Math.min(symbol - played, Integer.MAX_VALUE));
      played = symbol;
    }
  }

  private long symbols(double seconds) {
    return Math.round(seconds * symbolRateHz);
  }
}
