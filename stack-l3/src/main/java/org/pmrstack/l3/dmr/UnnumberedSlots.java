package org.pmrstack.l3.dmr;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.dmr.Lcss;
import org.pmrstack.l3.air.Reception;
import org.pmrstack.phy.Bits;

/**
 * Keeps apart two radios whose bursts do not name their timeslot, by their timing. A Tier I radio
 * in continuous mode sends each burst in both slots; its second copies only fill gaps.
 */
final class UnnumberedSlots {
  private static final double FRAME_SECONDS = 2 * DmrTracker.SLOT_SECONDS;
  private static final double TOLERANCE_SECONDS = 0.002;
  private static final double MEMORY_SECONDS = 2;
  private static final double ECHO_SECONDS = 0.5;

  /** Two receptions of one burst differ in fewer bits than this. */
  private static final int NOISE_BITS = 36;

  private final Lane first;
  private final Lane second;

  private static final class Lane {
    final Timeslot timeslot;
    double seconds = Double.NEGATIVE_INFINITY;
    double echoUntil;
    @Nullable ReceivedBurst heard;
    Bits received = Bits.EMPTY;

    Lane(Timeslot timeslot) {
      this.timeslot = timeslot;
    }

    /** How far a time is from this lane's rhythm; infinite if it has none. */
    double offset(double now) {
      return Math.abs(now - seconds) > MEMORY_SECONDS
          ? Double.POSITIVE_INFINITY
          : Math.abs(Math.IEEEremainder(now - seconds, FRAME_SECONDS));
    }
  }

  UnnumberedSlots(Timeslot first, Timeslot second) {
    this.first = new Lane(first);
    this.second = new Lane(second);
    first.pairWith(second);
  }

  Timeslot first() {
    return first.timeslot;
  }

  Timeslot second() {
    return second.timeslot;
  }

  OptionalInt colourCode() {
    OptionalInt code = first.timeslot.colourCode();
    return code.isPresent() ? code : second.timeslot.colourCode();
  }

  void accept(ReceivedBurst heard, Reception reception) {
    double now = reception.start().seconds();
    Lane lane = laneAt(now);
    Lane other = lane == first ? second : first;
    boolean follows = Math.abs(now - other.seconds - DmrTracker.SLOT_SECONDS) < TOLERANCE_SECONDS;
    boolean isEcho = now < lane.echoUntil;
    if (follows
        && now >= other.echoUntil
        && !lane.timeslot.hasCall()
        && repeats(other, heard, reception)) {
      isEcho = true;
      lane.echoUntil = now + ECHO_SECONDS;
    }
    lane.seconds = now;
    lane.heard = heard;
    lane.received = reception.received();
    if (!isEcho) {
      lane.timeslot.accept(heard, reception);
    } else if (!follows && now > other.seconds) {
      other.timeslot.accept(heard, reception);
    }
  }

  private Lane laneAt(double now) {
    Lane nearer = first.offset(now) <= second.offset(now) ? first : second;
    if (nearer.offset(now) < TOLERANCE_SECONDS) {
      return nearer;
    }
    // A radio cannot be the last one heard if their bursts interleave. Otherwise it may be, after
    // a slip in the recording, and so it takes over that lane and its call.
    Lane latest = first.seconds >= second.seconds ? first : second;
    boolean interleaves =
        Math.abs(latest.offset(now) - DmrTracker.SLOT_SECONDS) < 2 * TOLERANCE_SECONDS;
    Lane lane = interleaves == (latest == first) ? second : first;
    lane.echoUntil = 0;
    return lane;
  }

  private static boolean repeats(Lane other, ReceivedBurst heard, Reception reception) {
    if (heard instanceof ReceivedBurst.Data data) {
      return other.heard instanceof ReceivedBurst.Data before
          && before.burst().value().payload().equals(data.burst().value().payload());
    }
    // Two silent radios differ only in their link control.
    return heard instanceof ReceivedBurst.Voice voice
        && other.heard instanceof ReceivedBurst.Voice before
        && voice.embedded() != null
        && voice.embedded().value().lcss() != Lcss.SINGLE
        && voice.centre().hard().distance(before.centre().hard()) <= 1
        && other.received.distance(reception.received()) < NOISE_BITS;
  }
}
