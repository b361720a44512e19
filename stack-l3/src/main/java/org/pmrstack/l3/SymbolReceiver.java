package org.pmrstack.l3;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l3.air.Scheduler;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.LiveEvent;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.live.ListenerGuard;
import org.pmrstack.l3.live.LiveModel;
import org.pmrstack.l3.systems.Systems;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.SymbolSink;
import org.pmrstack.phy.demod.SymbolBuffer;

/**
 * A {@link Receiver} for symbols that are already demodulated, in either polarity. Symbols do not
 * show their rate, so NXDN96 is taken for NXDN48 unless that is left out of the protocols.
 */
public final class SymbolReceiver implements SymbolSink {
  private final SymbolBuffer buffer = new SymbolBuffer();
  private final ListenerGuard guard;
  private final Scheduler scheduler;
  private boolean flushed;

  /** Makes a receiver that hands its events to this consumer. */
  public SymbolReceiver(Set<Protocol> protocols, Consumer<Event> events) {
    this(protocols, Framing.SEED, events);
  }

  /** The same, with another start value than 228 for the NXDN family's whitening: 1 to 511. */
  public SymbolReceiver(Set<Protocol> protocols, int whiteningSeed, Consumer<Event> events) {
    this(guard -> guard.around(events), protocols, whiteningSeed);
  }

  private SymbolReceiver(
      Function<ListenerGuard, Consumer<Event>> listener,
      Set<Protocol> protocols,
      int whiteningSeed) {
    guard = new ListenerGuard();
    Consumer<Event> events = listener.apply(guard);
    scheduler =
        new Scheduler(
            buffer, Systems.listeningFor(protocols, Framing.checkSeed(whiteningSeed)), events);
  }

  /** Makes a receiver as {@link Receiver.Builder#buildLive} does. Symbols have no level. */
  public static SymbolReceiver live(
      Set<Protocol> protocols, int whiteningSeed, Consumer<LiveEvent> events) {
    return new SymbolReceiver(
        guard -> new LiveModel(guard.around(events)), protocols, whiteningSeed);
  }

  /** Takes one symbol for each two log-likelihood ratios. */
  public void push(SoftBits dibits) {
    checkArgument(dibits.length() % 2 == 0, "not whole dibits: %s bits", dibits.length());
    for (int i = 0; i < dibits.length(); i += 2) {
      take(dibits.llr(i), dibits.llr(i + 1));
    }
    guard.rethrow();
  }

  @Override
  public void send(Bits dibits) {
    push(SoftBits.of(dibits));
  }

  @Override
  public void pause(int symbols) {
    for (int i = 0; i < symbols; i++) {
      take(0, 0);
    }
    guard.rethrow();
  }

  /** Ends the input, and reports the calls that are open. */
  public void flush() {
    if (!flushed) {
      flushed = true;
      scheduler.finish();
      guard.rethrow();
    }
  }

  private void take(float firstBit, float secondBit) {
    checkState(!flushed, "the input has ended");
    buffer.offer(firstBit, secondBit);
    scheduler.run();
  }
}
