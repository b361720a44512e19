package org.pmrstack.l3.radio;

import java.util.Map;
import org.pmrstack.l3.event.Protocol;

/** A repeater's system, code and timers. Immutable. */
public final class RepeaterSettings {
  private final Protocol protocol;
  private final int code;
  private final Map<RadioTimer, Double> timers;

  private RepeaterSettings(Protocol protocol, int code, Map<RadioTimer, Double> timers) {
    this.protocol = protocol;
    this.code = code;
    this.timers = timers;
  }

  /**
   * A repeater with the default timers, and a time-out of 180 s.
   *
   * @param code its colour code, RAN or user code
   * @throws UnsupportedOperationException for DCR and analogue FM, which have no repeater
   */
  public static RepeaterSettings of(Protocol protocol, int code) {
    if (protocol == Protocol.DCR || protocol == Protocol.ANALOG) {
      throw Capability.REPEATER.missing();
    }
    int checked = RadioSettings.builder(protocol, 1).code(code).build().code();
    return new RepeaterSettings(
        protocol, checked, Map.of(RadioTimer.TIME_OUT, RadioTimer.TIME_OUT.maxSeconds()));
  }

  /** The same with one timer set. */
  public RepeaterSettings withTimer(RadioTimer timer, double seconds) {
    return new RepeaterSettings(protocol, code, timer.setIn(timers, seconds));
  }

  public Protocol protocol() {
    return protocol;
  }

  public int code() {
    return code;
  }

  /** A timer's value. */
  public double seconds(RadioTimer timer) {
    return timers.getOrDefault(timer, timer.defaultSeconds());
  }
}
