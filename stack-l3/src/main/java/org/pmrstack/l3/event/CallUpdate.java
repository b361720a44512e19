package org.pmrstack.l3.event;

import java.util.OptionalLong;
import java.util.function.LongUnaryOperator;
import org.pmrstack.phy.Timestamp;

/**
 * More is known of a call under way: its parties, alias, position or flags have changed. A DMR call
 * that is still nameless after a superframe has one, with no parties, before its {@link CallStart}.
 *
 * @param id the call's number
 * @param time the start of the call
 * @param heardUntil the end of its last frame so far
 * @param info all that is known now
 */
public record CallUpdate(
    long id, Channel channel, Timestamp time, Timestamp heardUntil, CallInfo info)
    implements LiveEvent {
  @Override
  public OptionalLong callId() {
    return OptionalLong.of(id);
  }

  @Override
  public CallUpdate renumbered(LongUnaryOperator callIds) {
    return new CallUpdate(callIds.applyAsLong(id), channel, time, heardUntil, info);
  }
}
