package org.pmrstack.l3.event;

import org.pmrstack.phy.Timestamp;

/**
 * The receiver has gained or lost a digital signal. It is lost after 0.6 s without a frame, at a
 * reset, and at the end of the input.
 *
 * @param channel names the system alone
 * @param time the start of the first frame, or the end of the last
 */
public record SyncChange(Channel channel, Timestamp time, boolean locked) implements LiveEvent {}
