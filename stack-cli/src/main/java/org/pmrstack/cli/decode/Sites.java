package org.pmrstack.cli.decode;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.trunking.Grant;
import org.pmrstack.l3.trunking.Neighbour;
import org.pmrstack.l3.trunking.Site;
import org.pmrstack.l3.trunking.SiteId;
import org.pmrstack.phy.Bits;

/** Keeps a trunked site's model for each carrier of one input. */
final class Sites {
  /** Carriers are told apart on half the narrowest raster. */
  private static final double RASTER_HZ = 3125;

  private final Map<Integer, Double> channelsHz;
  private final Map<Long, Site> byCarrier = new HashMap<>();

  /** A PDU with one more field, which the site knows and the message does not say. */
  private record Granted(Pdu pdu, long frequencyHz) implements Pdu {
    @Override
    public String type() {
      return pdu.type();
    }

    @Override
    public Map<String, Object> fields() {
      return fieldsIn(pdu.toBits());
    }

    @Override
    public Map<String, Object> fieldsIn(Bits payload) {
      Map<String, Object> fields = new LinkedHashMap<>(pdu.fieldsIn(payload));
      fields.put("granted_hz", frequencyHz);
      return fields;
    }

    @Override
    public Bits toBits() {
      return pdu.toBits();
    }
  }

  Sites(Map<Integer, Double> channelsHz) {
    this.channelsHz = channelsHz;
    // A bad channel number is refused now, and not at the first message.
    newSite();
  }

  /** Learns from an event, and returns it with the frequency of its grant if that is known. */
  Event accept(Event event, OptionalDouble offsetHz) {
    if (!(event instanceof Message m)) {
      return event;
    }
    long carrier = Math.round(offsetHz.orElse(0) / RASTER_HZ);
    List<Grant> grants = byCarrier.computeIfAbsent(carrier, key -> newSite()).accept(m);
    if (grants.size() != 1 || grants.get(0).frequencyHz().isEmpty()) {
      return event;
    }
    Pdu granted = new Granted(m.pdu(), grants.get(0).frequencyHz().getAsLong());
    return new Message(m.channel(), m.time(), granted, m.payload(), m.verified());
  }

  /** A line for each site that has named itself. */
  List<String> summary() {
    return byCarrier.values().stream()
        .filter(site -> site.id().isPresent())
        .map(Sites::describe)
        .distinct()
        .sorted()
        .toList();
  }

  private Site newSite() {
    Site site = new Site();
    channelsHz.forEach((channel, hz) -> site.mapChannel(channel, Math.round(hz)));
    return site;
  }

  private static String describe(Site site) {
    SiteId id = site.id().orElseThrow();
    String neighbours = site.neighbours().stream().map(Sites::describe).collect(joining(", "));
    return "SITE "
        + id.site()
        + (id.network().isPresent() ? " of network " + id.network().getAsInt() : "")
        + (neighbours.isEmpty() ? "" : "; neighbours " + neighbours);
  }

  private static String describe(Neighbour neighbour) {
    return neighbour.id().site()
        + (neighbour.controlChannel().isPresent()
            ? " on channel " + neighbour.controlChannel().getAsInt()
            : "");
  }
}
