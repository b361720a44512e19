package org.pmrstack.l3.event;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongUnaryOperator;
import org.pmrstack.phy.SignalLevel;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.Timestamp;

/**
 * An event, with what only a live receiver knows of it.
 *
 * @param callId on a call's start and end, and on its frames, messages and signals. Speech that is
 *     heard before its call is named has the number already; if no call comes of it, that number is
 *     not seen again
 * @param level from IQ: of a frame, or the mean over a call that has ended
 * @param softBits of a frame: one for each bit of {@link Frame#received}
 */
public record TaggedEvent(
    Event event, OptionalLong callId, Optional<SignalLevel> level, Optional<SoftBits> softBits)
    implements LiveEvent {

  /** An event of which nothing more is known. */
  public static TaggedEvent of(Event event) {
    return new TaggedEvent(event, OptionalLong.empty(), Optional.empty(), Optional.empty());
  }

  @Override
  public Channel channel() {
    return event.channel();
  }

  @Override
  public Timestamp time() {
    return event.time();
  }

  /** These tags on another form of the event, such as a retyped message. */
  public TaggedEvent with(Event changed) {
    return new TaggedEvent(changed, callId, level, softBits);
  }

  @Override
  public TaggedEvent renumbered(LongUnaryOperator callIds) {
    return callId.isEmpty()
        ? this
        : new TaggedEvent(
            event, OptionalLong.of(callIds.applyAsLong(callId.getAsLong())), level, softBits);
  }
}
