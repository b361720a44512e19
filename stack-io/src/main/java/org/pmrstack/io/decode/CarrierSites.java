package org.pmrstack.io.decode;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.trunking.Grant;
import org.pmrstack.l3.trunking.Site;
import org.pmrstack.phy.Bits;

/** Keeps a trunked site's model for each carrier of one input. */
final class CarrierSites {
  /** Carriers are told apart on half the narrowest raster. */
  private static final double RASTER_HZ = 3125;

  private final Site given = new Site();
  private final Map<Long, Site> byCarrier = new TreeMap<>();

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

  void mapChannel(int channel, long frequencyHz) {
    given.mapChannel(channel, frequencyHz);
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

  List<Site> named() {
    return byCarrier.values().stream().filter(site -> site.id().isPresent()).toList();
  }

  private Site newSite() {
    Site site = new Site();
    given.channelMap().forEach(site::mapChannel);
    return site;
  }
}
