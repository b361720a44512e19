package org.pmrstack.l3;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import java.util.OptionalInt;
import java.util.function.Consumer;
import org.pmrstack.l3.dmr.BareBursts;
import org.pmrstack.l3.event.Event;
import org.pmrstack.phy.Bits;

/**
 * A receiver for DMR bursts of 264 bits that are already cut out and the right way up, as networks
 * and chips give them. They have no clock, so the bursts of a timeslot are taken to be 60 ms apart.
 */
public final class DmrBurstReceiver {
  private final BareBursts bursts;
  private boolean flushed;

  /** Makes a receiver that hands its events to this consumer. */
  public DmrBurstReceiver(Consumer<Event> events) {
    bursts = new BareBursts(events);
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
  }

  /** Ends the input, and reports the calls that are open. */
  public void flush() {
    if (!flushed) {
      flushed = true;
      bursts.finish();
    }
  }
}
