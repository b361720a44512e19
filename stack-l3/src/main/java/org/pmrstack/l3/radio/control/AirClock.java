package org.pmrstack.l3.radio.control;

import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.analog.FmVoice;

/** Time in whole symbols, in which frames and slots add up exactly. Its owner advances it. */
public final class AirClock {
  /** A time for what has never happened. */
  public static final long LONG_AGO = Long.MIN_VALUE / 2;

  private final int symbolRateHz;
  private long now;

  /** Makes a clock that stands at zero. An analogue one counts samples of speech. */
  public AirClock(Protocol protocol) {
    symbolRateHz = protocol.waveform().map(Waveform::symbolRateHz).orElse(FmVoice.RATE_HZ);
  }

  public long now() {
    return now;
  }

  /** Never goes back. */
  public void advanceTo(double seconds) {
    now = Math.max(now, symbols(seconds));
  }

  public long symbols(double seconds) {
    return Math.round(seconds * symbolRateHz);
  }

  public double seconds(long symbols) {
    return (double) symbols / symbolRateHz;
  }

  public long startOf(Event event) {
    return symbols(event.time().seconds());
  }

  public long endOf(Frame frame) {
    return startOf(frame) + frame.received().length() / 2;
  }

  /** Whether a time lies less than so many seconds back. */
  public boolean isRecent(long time, double seconds) {
    return now - time < symbols(seconds);
  }
}
