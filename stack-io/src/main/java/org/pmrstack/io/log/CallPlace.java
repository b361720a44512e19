package org.pmrstack.io.log;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Protocol;

/** What ties an event to its call: the call's number or, with none, its carrier and timeslot. */
record CallPlace(
    OptionalLong callId, Optional<String> file, double hz, Protocol protocol, OptionalInt slot) {
  /** Measured offsets wander, so those within half the narrowest channel are one channel's. */
  private static final double SAME_CHANNEL_HZ = 3125;

  static CallPlace of(LiveEntry entry) {
    Channel channel = entry.event().channel();
    double hz = entry.rfHz().orElse(entry.offsetHz().orElse(0));
    return new CallPlace(
        entry.event().callId(), entry.file(), hz, channel.protocol(), channel.slot());
  }

  /** A slot may become known only part-way through a call, so an unknown one matches either. */
  boolean isSame(CallPlace other) {
    if (callId.isPresent() && other.callId.isPresent()) {
      return callId.equals(other.callId);
    }
    return protocol == other.protocol
        && (slot.isEmpty() || other.slot.isEmpty() || slot.equals(other.slot))
        && file.equals(other.file)
        && Math.abs(hz - other.hz) < SAME_CHANNEL_HZ;
  }
}
