package org.pmrstack.l3.trunking;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableSortedMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l3.event.Message;

/**
 * What a listener learns of one trunked site from its messages: DMR Tier III, Capacity Plus,
 * Connect Plus and Hytera XPT, and NXDN Type-C and Type-D. Most sites never say which frequency a
 * channel number stands for; {@link #mapChannel} adds what the user knows.
 */
public final class Site {
  /** Further neighbours are ignored. */
  public static final int MAX_NEIGHBOURS = 256;

  /** Channel numbers have at most 16 bits. */
  private static final int MAX_CHANNEL = 0xFFFF;

  private final Map<SiteId, Neighbour> neighbours = new LinkedHashMap<>();
  private final Map<Integer, Long> givenHz = new HashMap<>();
  private final Map<Integer, Long> learntHz = new HashMap<>();
  private final List<GrantedCall> granted = new ArrayList<>();
  private final DmrSignalling dmr = new DmrSignalling(this);
  private final NxdnSignalling nxdn = new NxdnSignalling(this);
  private @Nullable SiteId id;
  private @Nullable SiteId lastHeard;
  private OptionalInt restChannel = OptionalInt.empty();

  /** A site of which nothing is known yet. */
  public Site() {}

  /** Learns from a message of any kind, and returns the grants in it. */
  public List<Grant> accept(Message message) {
    return hear(message).stream().map(GrantedCall::grant).toList();
  }

  /** The same as {@link #accept}, with each grant's service, group and emergency. */
  public List<GrantedCall> hear(Message message) {
    granted.clear();
    dmr.accept(message.pdu());
    nxdn.accept(nxdn.inSiteForm(message));
    return List.copyOf(granted);
  }

  /** Says on which frequency the site transmits a channel. What the site itself says prevails. */
  public void mapChannel(int channel, long frequencyHz) {
    checkArgument(channel >= 0 && channel <= MAX_CHANNEL, "no channel has the number %s", channel);
    givenHz.put(channel, frequencyHz);
  }

  public Optional<SiteId> id() {
    return Optional.ofNullable(id);
  }

  /**
   * On a site with no control channel of its own, the repeater on which idle radios wait now:
   * Capacity Plus's rest channel or XPT's free repeater. It is numbered as a grant's channel is.
   */
  public OptionalInt restChannel() {
    return restChannel;
  }

  /** In the order in which they were first named. */
  public List<Neighbour> neighbours() {
    return List.copyOf(neighbours.values());
  }

  /** The frequencies in Hz that are known, by channel number. */
  public Map<Integer, Long> channelMap() {
    Map<Integer, Long> all = new HashMap<>(givenHz);
    all.putAll(learntHz);
    return ImmutableSortedMap.copyOf(all);
  }

  /**
   * Another identity, twice in a row, means that the receiver was retuned, so what the old site
   * said is forgotten. Once may be a wrong message with a good CRC.
   */
  void identify(SiteId heard) {
    if (id == null) {
      id = heard;
    } else if (!id.equals(heard) && heard.equals(lastHeard)) {
      neighbours.clear();
      learntHz.clear();
      restChannel = OptionalInt.empty();
      id = heard;
    }
    lastHeard = heard;
  }

  /** Repeater 0 means that all are busy, and the rest channel is then not known. */
  void restOn(int repeater) {
    restChannel = repeater == 0 ? OptionalInt.empty() : OptionalInt.of(repeater);
  }

  /** As {@link #identify}, but an identity that lacked its network gains it at once. */
  void completeId(SiteId heard) {
    if (id != null && id.network().isEmpty()) {
      id = heard;
    }
    identify(heard);
  }

  void forgetNeighbours() {
    neighbours.clear();
  }

  void learnChannel(int channel, long frequencyHz) {
    learntHz.put(channel, frequencyHz);
  }

  void addNeighbour(SiteId other, OptionalInt controlChannel) {
    if (neighbours.size() < MAX_NEIGHBOURS || neighbours.containsKey(other)) {
      neighbours.put(other, new Neighbour(other, controlChannel));
    }
  }

  void grant(OptionalInt source, int target, int channel, OptionalInt slot, CallKind kind) {
    Long known = learntHz.getOrDefault(channel, givenHz.get(channel));
    OptionalLong frequencyHz = known == null ? OptionalLong.empty() : OptionalLong.of(known);
    Grant grant = new Grant(source, target, channel, slot, frequencyHz);
    granted.add(new GrantedCall(grant, kind.service(), kind.group(), kind.emergency()));
  }
}
