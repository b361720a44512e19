package org.pmrstack.l3.follow;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.LiveEvent;

/** Tries each frequency of a list in turn, and stays for a call and its answer. */
final class ScanSteering implements Steering {
  /** Long enough to find a CTCSS tone, or the slowest system's speech. */
  private static final double DWELL_SECONDS = 0.5;

  private static final double ANSWER_SECONDS = 2;

  /** Speech that turns out to be an unwanted call's has a name within this time. */
  private static final double NAMING_SECONDS = 1;

  private final TunedBand band;
  private final List<Long> frequenciesHz;
  private final Predicate<CallInfo> wanted;
  private int at = -1;
  private double arrivedSeconds;
  private double leaveSeconds;

  ScanSteering(TunedBand band, List<Long> frequenciesHz, Predicate<CallInfo> wanted) {
    this.band = band;
    this.frequenciesHz = frequenciesHz;
    this.wanted = wanted;
  }

  @Override
  public void heard(CarrierReceiver carrier, LiveEvent event, Consumer<LiveEvent> listener) {
    OptionalLong id = event.callId();
    if (id.isPresent()
        && band.isOpen(carrier.frequencyHz())
        && carrier.named(id.getAsLong()).isEmpty()) {
      leaveSeconds = Math.max(leaveSeconds, arrivedSeconds + DWELL_SECONDS + NAMING_SECONDS);
    }
    listener.accept(event);
  }

  @Override
  public void steer() {
    if (band.open().stream().anyMatch(carrier -> carrier.carries(wanted))) {
      leaveSeconds = band.seconds() + ANSWER_SECONDS;
    }
    if (at < 0 || (band.seconds() >= leaveSeconds && frequenciesHz.size() > 1)) {
      at = (at + 1) % frequenciesHz.size();
      long nextHz = frequenciesHz.get(at);
      band.closeIf(carrier -> true);
      if (!band.holds(nextHz)) {
        band.moveTo(nextHz, nextHz, frequenciesHz);
      }
      band.listenTo(nextHz);
      arrivedSeconds = band.settledSeconds();
      leaveSeconds = arrivedSeconds + DWELL_SECONDS;
    }
  }
}
