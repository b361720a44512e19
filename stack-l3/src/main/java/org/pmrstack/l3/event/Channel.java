package org.pmrstack.l3.event;

import java.util.OptionalInt;

/**
 * The logical channel on which something was heard.
 *
 * @param slot the DMR timeslot, 1 or 2, if the air names it
 * @param code the colour code, RAN or user code, if it was received
 */
public record Channel(Protocol protocol, OptionalInt slot, OptionalInt code) {
  /** A channel of which only the system is known. */
  public static Channel of(Protocol protocol) {
    return new Channel(protocol, OptionalInt.empty(), OptionalInt.empty());
  }

  public Channel withSlot(int number) {
    return new Channel(protocol, OptionalInt.of(number), code);
  }

  public Channel withCode(int number) {
    return new Channel(protocol, slot, OptionalInt.of(number));
  }
}
