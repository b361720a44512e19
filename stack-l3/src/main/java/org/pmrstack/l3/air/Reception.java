package org.pmrstack.l3.air;

import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SignalQuality;
import org.pmrstack.phy.Timestamp;

/**
 * When and how a frame's span was received.
 *
 * @param received its hard decisions
 */
public record Reception(Timestamp start, Timestamp end, Bits received, SignalQuality quality) {}
