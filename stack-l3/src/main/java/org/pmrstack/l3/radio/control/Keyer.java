package org.pmrstack.l3.radio.control;

import java.util.Collections;
import java.util.Iterator;
import java.util.function.BooleanSupplier;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l3.radio.port.Link;

/** Paces one transmission at a time. A frame is not asked for until the link must have it. */
public final class Keyer {
  /** The period of frames that follow each other with no gap. */
  public static final int BACK_TO_BACK = 0;

  private final AirClock clock;
  private final Link link;
  private final long lead;
  private Iterator<? extends AirFrame> frames = Collections.emptyIterator();
  private BooleanSupplier lent = () -> false;
  private boolean sending;
  private int period;
  private long next;
  private long from = AirClock.LONG_AGO;
  private long until = AirClock.LONG_AGO;

  public Keyer(AirClock clock, Link link) {
    this.clock = clock;
    this.link = link;
    lead = clock.symbols(link.leadSeconds());
  }

  /** The first symbol time at which a new transmission can start. */
  public long earliest() {
    return clock.now() + lead;
  }

  /** Whether the last frame has left the antenna. */
  public boolean isIdle() {
    return !sending && clock.now() >= until && !lent.getAsBoolean();
  }

  /** How long the transmission under way has lasted, with what the link has been given. */
  public double secondsOnAir() {
    return sending || lent.getAsBoolean() ? clock.seconds(earliest() - from) : 0;
  }

  /** Whether a time lies within the latest transmission, or up to a margin after it. */
  public boolean covers(long time, long margin) {
    return time >= from && (sending || time < until + margin);
  }

  /**
   * Starts a transmission. The keyer must be idle.
   *
   * @param periodSymbols from the start of one frame to that of the next
   */
  public void start(long at, int periodSymbols, Iterator<? extends AirFrame> transmission) {
    frames = transmission;
    sending = true;
    period = periodSymbols;
    from = at;
    next = at;
  }

  /** Counts the transmitter as busy for as long as an analogue call is on air. */
  public void lendWhile(BooleanSupplier onAir) {
    lent = onAir;
    from = clock.now();
  }

  /** Hands the link every frame that starts within its lead time. */
  public void handOver() {
    while (sending && next < earliest()) {
      sending = frames.hasNext();
      if (sending) {
        AirFrame frame = frames.next();
        long start = next;
        until = start + frame.symbols();
        next = Math.max(until, start + period);
        link.transmit(frame, clock.seconds(start));
      }
    }
  }

  /** Hands over nothing more of this transmission. */
  public void cut() {
    sending = false;
  }
}
