package org.pmrstack.l3.dmr;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Cach;
import org.pmrstack.l2.dmr.DmrCodes;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.ReverseChannel;
import org.pmrstack.l3.air.CallTracker;
import org.pmrstack.l3.air.Reception;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;

/** Sorts bursts into timeslots, and reads the CACH, which belongs to neither. */
final class DmrTracker implements CallTracker<ReceivedBurst> {
  static final double SLOT_SECONDS = 0.03;

  /** How many TACTs it takes to overturn the slot numbering. */
  private static final int MAX_LEAN = 4;

  private final Consumer<Event> events;
  private final Restriction restriction = new Restriction();
  private final XptSigns xpt = new XptSigns();
  private final ShortLcReader shortLc;
  private final Timeslot[] numbered;
  private final UnnumberedSlots unnumbered;

  /** Positive if the last outbound burst was in timeslot 2, negative for 1. */
  private int lean;

  private double lastOutboundSeconds = Double.NEGATIVE_INFINITY;

  DmrTracker(Consumer<Event> events) {
    this.events = events;
    shortLc = new ShortLcReader(events, xpt);
    numbered = new Timeslot[] {newTimeslot(OptionalInt.of(1)), newTimeslot(OptionalInt.of(2))};
    unnumbered =
        new UnnumberedSlots(newTimeslot(OptionalInt.empty()), newTimeslot(OptionalInt.empty()));
  }

  @Override
  public void accept(ReceivedBurst heard, Reception reception) {
    ReceivedBurst.Announced announced = heard.announced();
    if (heard instanceof ReceivedBurst.Reverse reverse) {
      report(reverse, reception);
    } else if (announced != null && heard.framing() == Framing.CONTINUOUS) {
      // The first bursts were read before the CACH was found, and all must keep one rhythm.
      unnumbered.accept(heard, reception.last(Burst.BITS));
      shortLc.accept(announced, reception.start(), unnumbered.colourCode());
    } else if (announced != null) {
      Timeslot timeslot = numbered[outboundSlot(announced.cach(), reception.start().seconds()) - 1];
      timeslot.accept(heard, reception);
      shortLc.accept(announced, reception.start(), timeslot.colourCode());
    } else {
      switch (heard.framing()) {
        case DIRECT_SLOT_1 -> numbered[0].accept(heard, reception);
        case DIRECT_SLOT_2 -> numbered[1].accept(heard, reception);
        default -> unnumbered.accept(heard, reception);
      }
    }
  }

  /** Timeslot 1 or 2, or with 0 a slot that has no number. */
  Timeslot timeslot(int number) {
    return number == 0 ? unnumbered.first() : numbered[number - 1];
  }

  @Override
  public void advanceTo(double seconds) {
    numbered[0].advanceTo(seconds);
    numbered[1].advanceTo(seconds);
    unnumbered.first().advanceTo(seconds);
    unnumbered.second().advanceTo(seconds);
  }

  @Override
  public void finish() {
    List.of(numbered[0], numbered[1], unnumbered.first(), unnumbered.second())
        .forEach(Timeslot::finish);
  }

  /** The TACT's code is weak, but slots alternate, so the TACTs before this one vote too. */
  private int outboundSlot(Received<Cach> cach, double seconds) {
    double slots = (seconds - lastOutboundSeconds) / SLOT_SECONDS;
    long whole = Math.round(slots);
    lastOutboundSeconds = seconds;
    int expected =
        slots < 40 && Math.abs(slots - whole) < 0.05 ? (whole % 2 == 0 ? lean : -lean) : 0;
    int vote = (cach.corrected() == 0 ? 2 : 1) * (cach.value().timeslot() == 2 ? 1 : -1);
    lean = Math.max(-MAX_LEAN, Math.min(MAX_LEAN, expected + vote));
    return (lean == 0 ? vote : lean) > 0 ? 2 : 1;
  }

  private void report(ReceivedBurst.Reverse reverse, Reception reception) {
    Channel channel = Channel.of(Protocol.DMR).withCode(reverse.embedded().value().colourCode());
    ReverseChannel command = reverse.command().value();
    int corrected = reverse.embedded().corrected() + reverse.command().corrected();
    Optional<Bits> payload = Optional.of(DmrCodes.CRC_7.append(command.toBits()));
    events.accept(reception.frame(channel, command.type(), true, corrected, payload, List.of()));
    events.accept(new Message(channel, reception.start(), command, command.toBits(), true));
  }

  private Timeslot newTimeslot(OptionalInt number) {
    return new Timeslot(new Reporter(number, events, xpt), restriction);
  }
}
