package org.pmrstack.l3.event;

import org.pmrstack.phy.Timestamp;

/**
 * A call is under way. It comes as soon as the parties are known, and a {@link Call} with the same
 * time follows when the call is over.
 */
public record CallStart(Channel channel, Timestamp time, CallInfo info) implements Event {}
