package org.pmrstack.l3.trunking;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.LiveEvent;
import org.pmrstack.phy.Timestamp;

/**
 * A trunked site has named itself, moved its rest channel or named another neighbour. This is all
 * that is known of it now.
 *
 * @param channel on which the message was heard
 * @param restChannel see {@link Site#restChannel}
 */
public record SiteChange(
    Channel channel,
    Timestamp time,
    Optional<SiteId> id,
    OptionalInt restChannel,
    List<Neighbour> neighbours)
    implements LiveEvent {
  /** Copies the list. */
  public SiteChange {
    neighbours = List.copyOf(neighbours);
  }
}
