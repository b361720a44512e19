package org.pmrstack.l3;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import org.pmrstack.l3.air.Watcher;
import org.pmrstack.l3.dmr.BareBursts;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.LiveEvent;
import org.pmrstack.l3.live.ListenerGuard;
import org.pmrstack.l3.live.LiveModel;
import org.pmrstack.phy.Bits;

/**
 * A receiver for DMR bursts of 264 bits that are already cut out and the right way up, as networks
 * and chips give them. The bursts of a timeslot are taken to be 60 ms apart, unless {@link
 * #advanceTo} says that more time has passed.
 */
public final class DmrBurstReceiver {
  private static final double MAX_SECONDS = 1e12;

  private final ListenerGuard guard = new ListenerGuard();
  private final Watcher watcher;
  private final BareBursts bursts;
  private boolean flushed;

  /** Makes a receiver that hands its events to this consumer. */
  public DmrBurstReceiver(Consumer<Event> events) {
    watcher = Watcher.of(guard.around(events));
    bursts = new BareBursts(watcher);
  }

  private DmrBurstReceiver(
      Consumer<LiveEvent> events, Function<Consumer<LiveEvent>, Watcher> model) {
    watcher = model.apply(guard.around(events));
    bursts = new BareBursts(watcher);
  }

  /** Makes a receiver as {@link Receiver.Builder#buildLive} does. Bursts have no level. */
  public static DmrBurstReceiver live(Consumer<LiveEvent> events) {
    return new DmrBurstReceiver(events, LiveModel::new);
  }

  /** Takes a burst whose timeslot is not known. Bits that are no burst give no event. */
  public void push(Bits burst) {
    push(burst, OptionalInt.empty());
  }

  /** Takes a burst of timeslot 1 or 2. */
  public void push(Bits burst, OptionalInt slot) {
    checkState(!flushed, "the input has ended");
    bursts.accept(burst, numberOf(slot));
    deliver();
  }

  /**
   * Says what time it is, in seconds from the start of the input. Calls that have been silent for
   * too long end, and later bursts are dated from here on. Those of a transmission under way stay
   * on its 60 ms grid, so up to 45 ms of jitter does no harm. A time that has passed is ignored.
   */
  public void advanceTo(double seconds) {
    checkState(!flushed, "the input has ended");
    checkArgument(seconds <= MAX_SECONDS, "the time must be at most 1e12 s, not %s", seconds);
    bursts.advanceTo(Math.max(0, seconds));
    deliver();
  }

  /** Ends a timeslot's call, if it has one, as when a network says that its stream is over. */
  public void endCall(OptionalInt slot, Call.Ending ending) {
    checkState(!flushed, "the input has ended");
    bursts.endCall(numberOf(slot), ending);
    deliver();
  }

  /** Ends the input, and reports the calls that are open. */
  public void flush() {
    if (!flushed) {
      flushed = true;
      bursts.finish();
      watcher.cut();
      guard.rethrow();
    }
  }

  private void deliver() {
    watcher.settle();
    guard.rethrow();
  }

  private static int numberOf(OptionalInt slot) {
    int number = slot.orElse(1);
    checkArgument(number == 1 || number == 2, "the timeslot must be 1 or 2, not %s", number);
    return slot.orElse(0);
  }
}
