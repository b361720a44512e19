package org.pmrstack.io.internal;

import java.util.Optional;
import java.util.OptionalInt;
import org.pmrstack.io.log.LogEntry;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Protocol;

/** What carries one call at a time: a timeslot, or a whole carrier, in one input. */
public record Lane(Optional<String> file, double hz, Protocol protocol, OptionalInt slot) {
  /** Measured offsets wander, so those within half the narrowest channel are one channel's. */
  private static final double SAME_CHANNEL_HZ = 3125;

  public static Lane of(LogEntry entry) {
    Channel channel = entry.event().channel();
    double hz = entry.rfHz().orElse(entry.offsetHz().orElse(0));
    return new Lane(entry.file(), hz, channel.protocol(), channel.slot());
  }

  /** A slot may become known only part-way through a call, so an unknown one matches either. */
  public boolean isSame(Lane other) {
    return protocol == other.protocol
        && (slot.isEmpty() || other.slot.isEmpty() || slot.equals(other.slot))
        && file.equals(other.file)
        && Math.abs(hz - other.hz) < SAME_CHANNEL_HZ;
  }
}
