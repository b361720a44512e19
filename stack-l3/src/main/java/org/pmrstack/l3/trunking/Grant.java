package org.pmrstack.l3.trunking;

import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * A site has sent a call to a traffic channel, or says again where one is.
 *
 * @param channel the channel's or repeater's number in the site's own plan
 * @param slot the DMR timeslot, 1 or 2
 * @param frequencyHz where the site transmits the call, if that is known yet
 */
public record Grant(
    OptionalInt source, int target, int channel, OptionalInt slot, OptionalLong frequencyHz) {}
