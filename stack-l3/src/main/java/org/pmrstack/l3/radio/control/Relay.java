package org.pmrstack.l3.radio.control;

import org.pmrstack.l2.AirFrame;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.port.Link;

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

  /** Sends a frame that ends where the heard one did, and drops it if it is too late for that. */
  public void repeat(Frame heard, AirFrame frame) {
    long start = clock.endOf(heard) + clock.symbols(DELAY_SECONDS) - frame.symbols();
    send(Math.abs(start - sentUntil) <= JITTER_SYMBOLS ? sentUntil : start, frame);
  }

  /** Sends a preamble that ends where this frame starts, unless the carrier is on by then. */
  public void precede(Frame heard, AirFrame preamble) {
    long start = clock.startOf(heard) + clock.symbols(DELAY_SECONDS);
    if (start - sentUntil > JITTER_SYMBOLS) {
      send(start - preamble.symbols(), preamble);
    }
  }

  /** Whether the carrier drops unless a frame is appended now. */
  public boolean isRunningOut() {
    return sentUntil - earliest() < clock.symbols(STEP_SECONDS);
  }

  /** Sends a frame of the repeater's own after the last one. */
  public void append(AirFrame frame) {
    send(Math.max(sentUntil, earliest()), frame);
  }

  private void send(long start, AirFrame frame) {
    if (start >= Math.max(sentUntil, earliest())) {
      link.transmit(frame, clock.seconds(start));
      sentUntil = start + frame.symbols();
    }
  }

  private long earliest() {
    return clock.now() + clock.symbols(link.leadSeconds());
  }
}
