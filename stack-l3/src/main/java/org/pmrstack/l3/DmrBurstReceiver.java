package org.pmrstack.l3;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import org.pmrstack.l3.air.Watcher;
import org.pmrstack.l3.dmr.BareBursts;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.LiveEvent;
import org.pmrstack.l3.live.ListenerGuard;
import org.pmrstack.l3.live.LiveModel;
import org.pmrstack.phy.Bits;

/**
 * A receiver for DMR bursts of 264 bits that are already cut out and the right way up, as networks
 * and chips give them. They have no clock, so the bursts of a timeslot are taken to be 60 ms apart.
 */
public final class DmrBurstReceiver {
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
    int number = slot.orElse(1);
    checkArgument(number == 1 || number == 2, "the timeslot must be 1 or 2, not %s", number);
    bursts.accept(burst, slot.orElse(0));
    watcher.settle();
    guard.rethrow();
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
}
