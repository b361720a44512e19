package org.pmrstack.l3.trunking;

import java.util.OptionalInt;

/**
 * A site that another one names as near it.
 *
 * @param controlChannel the number of its control or rest channel, if that was given
 */
public record Neighbour(SiteId id, OptionalInt controlChannel) {}
