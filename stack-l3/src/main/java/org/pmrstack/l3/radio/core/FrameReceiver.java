package org.pmrstack.l3.radio.core;

import java.util.function.Consumer;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l3.air.TypedInput;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.control.AirClock;
import org.pmrstack.l3.systems.Systems;

/**
 * The way in at the frame port: it takes the timed, typed frames of a chip or a modem board, and
 * gives the events that a terminal hears.
 *
 * <p>A DMR timeslot is named by an {@code OutboundBurst}'s CACH or by a TDMA direct sync word.
 */
public final class FrameReceiver {
  private final TypedInput<?> input;
  private final AirClock clock;

  /** Makes a receiver whose clock stands at zero. */
  public FrameReceiver(Protocol protocol, Consumer<Event> events) {
    input = Systems.typedInput(protocol, events);
    clock = new AirClock(protocol);
  }

  /** Takes the next frame in time order, and reports at once what follows from it. */
  public void hear(AirFrame frame, double startSeconds) {
    advanceTo(startSeconds);
    input.accept(frame, clock.symbols(startSeconds));
  }

  /** Lets time pass, so that a call whose frames have stopped can end. */
  public void advanceTo(double seconds) {
    clock.advanceTo(seconds);
    input.advanceTo(clock.now());
  }
}
