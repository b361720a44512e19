package org.pmrstack.l3.radio.control;

import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.port.Link;
import org.pmrstack.phy.Bits;

/** The output of a repeater without slots: each frame goes out a fixed time after it came in. */
public final class Relay {
  /** Long enough to hear a frame of 160 ms whole before it is sent. */
  public static final double DELAY_SECONDS = 0.2;

  /** A frame whose measured time is so near the end of the last one follows it with no gap. */
  private static final int JITTER_SYMBOLS = 3;

  /** The owner advances the clock at least so often. */
  private static final double STEP_SECONDS = 0.01;

  private final Clock clock;
  private final Link link;
  private long sentUntil = Clock.LONG_AGO;

  public Relay(Protocol protocol, Link link) {
    clock = new Clock(protocol);
    this.link = link;
  }

  public void advanceTo(double seconds) {
    clock.advanceTo(seconds);
  }

  /** Sends bits that end where this frame did, and drops them if it is too late for that. */
  public void repeat(Frame heard, Bits dibits) {
    long start = clock.endOf(heard) + clock.symbols(DELAY_SECONDS) - dibits.length() / 2;
    send(Math.abs(start - sentUntil) <= JITTER_SYMBOLS ? sentUntil : start, dibits);
  }

  /** Whether a frame carries on where the last one that was sent ends. */
  public boolean isFollowedBy(Frame heard) {
    return clock.startOf(heard) + clock.symbols(DELAY_SECONDS) - sentUntil <= JITTER_SYMBOLS;
  }

  /** Whether the carrier drops unless a frame is appended now. */
  public boolean isRunningOut() {
    return sentUntil - earliest() < clock.symbols(STEP_SECONDS);
  }

  /** Sends a frame of the repeater's own after the last one. */
  public void append(Bits dibits) {
    send(Math.max(sentUntil, earliest()), dibits);
  }

  private void send(long start, Bits dibits) {
    if (start >= Math.max(sentUntil, earliest())) {
      link.transmit(dibits, clock.seconds(start));
      sentUntil = start + dibits.length() / 2;
    }
  }

  private long earliest() {
    return clock.now() + clock.symbols(link.leadSeconds());
  }
}
