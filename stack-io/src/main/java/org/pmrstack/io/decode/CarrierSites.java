package org.pmrstack.io.decode;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.pmrstack.l3.event.LiveEvent;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.TaggedEvent;
import org.pmrstack.l3.trunking.Grant;
import org.pmrstack.l3.trunking.Site;

/** Keeps a trunked site's model for each carrier of one input. */
final class CarrierSites {
  /** Carriers are told apart on half the narrowest raster. */
  private static final double RASTER_HZ = 3125;

  private final Site given = new Site();
  private final Map<Long, Site> byCarrier = new TreeMap<>();

  void mapChannel(int channel, long frequencyHz) {
    given.mapChannel(channel, frequencyHz);
  }

  Map<Integer, Long> givenChannels() {
    return given.channelMap();
  }

  /** Learns from an event, and returns the grants in it. */
  List<Grant> accept(LiveEvent event, OptionalDouble offsetHz) {
    if (event instanceof TaggedEvent tagged && tagged.event() instanceof Message message) {
      long carrier = Math.round(offsetHz.orElse(0) / RASTER_HZ);
      return byCarrier.computeIfAbsent(carrier, key -> newSite()).accept(message);
    }
    return List.of();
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
