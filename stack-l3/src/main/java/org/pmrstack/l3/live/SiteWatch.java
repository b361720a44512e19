package org.pmrstack.l3.live;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.trunking.Neighbour;
import org.pmrstack.l3.trunking.Site;
import org.pmrstack.l3.trunking.SiteChange;

/** Tells when a site's model has changed. */
public final class SiteWatch {
  private final Site site;
  private @Nullable SiteChange told;

  public SiteWatch(Site site) {
    this.site = site;
  }

  public Site site() {
    return site;
  }

  /** The news, if the site has learnt any from this message, which it has just heard. */
  public Optional<SiteChange> after(Message message) {
    List<Neighbour> neighbours = site.neighbours();
    boolean same =
        told == null
            ? site.id().isEmpty() && site.restChannel().isEmpty() && neighbours.isEmpty()
            : told.id().equals(site.id())
                && told.restChannel().equals(site.restChannel())
                && told.neighbours().equals(neighbours);
    if (same) {
      return Optional.empty();
    }
    told =
        new SiteChange(
            message.channel(), message.time(), site.id(), site.restChannel(), neighbours);
    return Optional.of(told);
  }
}
