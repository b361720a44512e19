package org.pmrstack.l3.air;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l3.event.Event;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SignalQuality;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.Timestamp;

/**
 * Hands one system's call tracker the frames that something else has found, such as a chip. There
 * is no sync search and no wait for evidence.
 *
 * @param <F> a frame as the tracker takes it
 */
public abstract class TypedInput<F> {
  private static final SignalQuality QUALITY = SignalQuality.unmeasured(false);

  private final CallTracker<F> tracker;
  private final int symbolRateHz;

  protected TypedInput(AirInterface<F> system, Consumer<Event> events) {
    tracker = system.newTracker(events);
    symbolRateHz = system.waveform().symbolRateHz();
  }

  /** Takes the next frame, which starts so many symbols after time zero. */
  public final void accept(AirFrame frame, long start) {
    Bits bits = frame.encode();
    F adopted = adopt(frame, SoftBits.of(bits));
    if (adopted != null) {
      tracker.accept(adopted, new Reception(at(start), at(start + frame.symbols()), bits, QUALITY));
    }
  }

  /** Lets time pass, so that a call whose frames have stopped can end. */
  public final void advanceTo(long symbol) {
    tracker.advanceTo(at(symbol).seconds());
  }

  /**
   * The frame as a perfect reception; null if the tracker has no use for it.
   *
   * @param bits as on air, which trackers combine across frames
   */
  protected abstract @Nullable F adopt(AirFrame frame, SoftBits bits);

  private Timestamp at(long symbol) {
    return Timestamp.ofSample(symbol, symbolRateHz);
  }
}
