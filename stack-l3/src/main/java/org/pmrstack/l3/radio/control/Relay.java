package org.pmrstack.l3.radio.control;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.port.Link;

/** The output of a repeater without slots: each frame goes out a fixed time after it came in. */
public final class Relay {
  /** Long enough to hear a frame of 160 ms whole, and to decode it. */
  private static final double HEARING_SECONDS = 0.195;

  /** A frame whose measured time is so near the end of the last one follows it with no gap. */
  private static final int JITTER_SYMBOLS = 3;

  /** The owner advances the clock at least so often. */
  private static final double STEP_SECONDS = 0.01;

  /** Whoever has sent a frame, a radio or the gateway, keeps the channel for so long. */
  private static final double HOLD_SECONDS = 0.2;

  private final AirClock clock;
  private final Link link;
  private final List<AirFrame> preamble;
  private final long delay;
  private final Deque<AirFrame> fromGateway = new ArrayDeque<>();
  private long sentUntil = AirClock.LONG_AGO;
  private long radioHeard = AirClock.LONG_AGO;

  /** When the gateway's queued frames start to go out, and when they will have gone. */
  private long gatewayFrom;

  private long gatewayUntil = AirClock.LONG_AGO;

  /** Makes a relay that sends these frames first whenever it keys up. */
  public Relay(Protocol protocol, Link link, List<AirFrame> preamble) {
    clock = new AirClock(protocol);
    this.link = link;
    this.preamble = preamble;
    delay = clock.symbols(HEARING_SECONDS + link.leadSeconds());
  }

  /** Lets time pass, and sends the gateway's frames that are due. */
  public void advanceTo(double seconds) {
    clock.advanceTo(seconds);
    while (!fromGateway.isEmpty() && isDue(Math.max(gatewayFrom, sentUntil))) {
      if (sentUntil < earliest()) {
        preamble.forEach(this::append);
      }
      append(fromGateway.remove());
    }
  }

  /** Whether the gateway has the channel, so that no radio is repeated. */
  public boolean servesGateway() {
    return !fromGateway.isEmpty() || earliest() < gatewayUntil;
  }

  /** Sends a frame that ends where the heard one did, and drops it if it is too late for that. */
  public void repeat(Frame heard, AirFrame frame) {
    radioHeard = clock.now();
    long start = clock.endOf(heard) + delay - frame.symbols();
    if (Math.abs(start - sentUntil) <= JITTER_SYMBOLS) {
      start = sentUntil;
    } else {
      for (AirFrame lead : preamble) {
        send(start - lead.symbols(), lead);
      }
    }
    send(start, frame);
  }

  /** Queues a gateway's frame, unless a radio has the channel or the queue is full. */
  public boolean queue(int slot, AirFrame frame) {
    checkArgument(slot == 1, "this system has only slot 1, not %s", slot);
    if (clock.isRecent(radioHeard, HOLD_SECONDS)
        || gatewayUntil - clock.now() > clock.symbols(RepeaterProcedures.MAX_QUEUED_SECONDS)) {
      return false;
    }
    if (!servesGateway()) {
      gatewayFrom = earliest() + clock.symbols(RepeaterProcedures.JITTER_SECONDS);
      gatewayUntil = Math.max(gatewayFrom, sentUntil);
    }
    gatewayUntil += frame.symbols();
    return fromGateway.add(frame);
  }

  /** Whether the carrier drops unless a frame is appended now. */
  public boolean isRunningOut() {
    return fromGateway.isEmpty() && isDue(sentUntil);
  }

  /** Sends a frame of the repeater's own after the last one. */
  public void append(AirFrame frame) {
    send(Math.max(sentUntil, earliest()), frame);
  }

  private boolean isDue(long time) {
    return time - earliest() < clock.symbols(STEP_SECONDS);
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
