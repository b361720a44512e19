package org.pmrstack.l3.wideband;

import org.pmrstack.l3.event.Event;

/**
 * An event, and where in the band it was heard.
 *
 * @param offsetHz the carrier's measured distance from the centre of the input
 */
public record WidebandEvent(double offsetHz, Event event) {}
