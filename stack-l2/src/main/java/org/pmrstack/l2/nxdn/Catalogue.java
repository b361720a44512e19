package org.pmrstack.l2.nxdn;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.pmrstack.l2.Layout;
import org.pmrstack.phy.Bits;

/** Finds the layout of a message, from its bits or from its record. */
final class Catalogue {
  /** The last two octets of an outbound CAC are no part of a short data block (6.4.1.10). */
  private static final int SHORT_DATA_MAX_BITS = 128;

  /** The types of Type-C's site messages, and of the four assignments. */
  private static final Set<Integer> SITE_TYPES = Set.of(0x18, 0x19, 0x1A, 0x1C);

  private static final Set<Integer> CHANNEL_TYPES = Set.of(0x04, 0x05, 0x0D, 0x0E, 0x1A);

  /** The types of registration, which Type-D has on every channel. */
  private static final Set<Integer> REGISTRATION_TYPES = Set.of(0x20, 0x22, 0x24);

  private static final List<Layout<?>> CONTROL_OUTBOUND =
      join(MessageLayouts.OUTBOUND, MessageLayouts.CONTROL_OUTBOUND);
  private static final List<Layout<?>> CONTROL_INBOUND =
      join(MessageLayouts.INBOUND, MessageLayouts.CONTROL_INBOUND);
  private static final List<Layout<?>> TRAFFIC_OUTBOUND =
      join(MessageLayouts.TRAFFIC, MessageLayouts.OUTBOUND);
  private static final List<Layout<?>> TRAFFIC_INBOUND =
      join(MessageLayouts.TRAFFIC, MessageLayouts.INBOUND);

  private static final Map<Class<?>, Layout<?>> BY_CLASS =
      Maps.uniqueIndex(
          Stream.of(
                  CONTROL_OUTBOUND,
                  CONTROL_INBOUND,
                  MessageLayouts.TRAFFIC,
                  LaterLayouts.FREQUENCIES,
                  TypeDLayouts.ANYWHERE,
                  TypeDLayouts.INBOUND,
                  TypeDLayouts.OUTBOUND)
              .flatMap(List::stream)
              .distinct()
              .iterator(),
          Layout::recordClass);

  private Catalogue() {}

  /** Where kinds of site lay a message out differently, the form of TS 1-A version 1.3. */
  static List<Layout<?>> all() {
    Map<String, Layout<?>> byType = new LinkedHashMap<>();
    BY_CLASS.values().forEach(layout -> byType.putIfAbsent(layout.type(), layout));
    return List.copyOf(byType.values());
  }

  static Layout<?> layoutOf(NxdnMessage message) {
    return requireNonNull(BY_CLASS.get(message.getClass()));
  }

  static NxdnMessage decode(Bits bits, Lich lich, SiteType site) {
    checkArgument(bits.length() >= 8, "a message has at least 8 bits, not %s", bits.length());
    boolean control = lich.rfChannel() == Lich.RfChannel.RCCH;
    List<Layout<?>> layouts = layoutsFor(bits.getInt(2, 6), control, lich.outbound(), site);
    return Layout.decodeAny(NxdnMessage.class, layouts, bits)
        .orElseGet(() -> ofAnyLength(bits, control, site));
  }

  private static List<Layout<?>> layoutsFor(
      int type, boolean control, boolean outbound, SiteType site) {
    if (site == SiteType.FREQUENCIES && outbound && CHANNEL_TYPES.contains(type)) {
      return LaterLayouts.FREQUENCIES;
    } else if (site != SiteType.TYPE_D) {
      return typeC(control, outbound);
    }
    List<Layout<?>> layouts = new ArrayList<>(TypeDLayouts.ANYWHERE);
    layouts.addAll(outbound ? TypeDLayouts.OUTBOUND : TypeDLayouts.INBOUND);
    if (!SITE_TYPES.contains(type)) {
      layouts.addAll(typeC(REGISTRATION_TYPES.contains(type), outbound));
      layouts.removeAll(LaterLayouts.ANYWHERE);
    }
    return layouts;
  }

  private static List<Layout<?>> typeC(boolean control, boolean outbound) {
    if (outbound) {
      return control ? CONTROL_OUTBOUND : TRAFFIC_OUTBOUND;
    }
    return control ? CONTROL_INBOUND : TRAFFIC_INBOUND;
  }

  /** A layout's fields, with {@code group}, a location ID's parts, and no unused vector. */
  static Map<String, Object> fields(Layout<?> layout, Record value) {
    ImmutableMap.Builder<String, Object> named = ImmutableMap.builder();
    layout
        .fields(value)
        .forEach(
            (key, field) -> {
              if (key.equals("location_id")) {
                named.putAll(new LocationId((int) field).fields());
              } else if (!(key.equals("iv") && ((Bits) field).weight() == 0)) {
                named.put(key, field);
              }
            });
    if (value instanceof NxdnMessage.Addressed addressed) {
      addressed.head().group().ifPresent(group -> named.put("group", group));
    }
    return named.buildOrThrow();
  }

  private static NxdnMessage ofAnyLength(Bits bits, boolean control, SiteType site) {
    int end = bits.length();
    if (end <= 16) {
      return new NxdnMessage.Raw(bits);
    }
    int frame = bits.getInt(8, 4);
    int block = bits.getInt(12, 4);
    return switch (bits.getInt(2, 6)) {
      case DataMessage.DcallData.TYPE ->
          control
              ? new NxdnMessage.Raw(bits)
              : new DataMessage.DcallData(frame, block, bits.slice(16, end));
      case DataMessage.SdcallData.TYPE ->
          new DataMessage.SdcallData(
              frame, block, bits.slice(16, Math.min(end, SHORT_DATA_MAX_BITS)));
      case BroadcastMessage.AdjSiteInfo.TYPE ->
          switch (site) {
            case CHANNELS -> BroadcastMessage.AdjSiteInfo.decode(bits);
            case FREQUENCIES -> BroadcastMessage.DirectAdjSiteInfo.decode(bits);
            case TYPE_D -> TypeDMessage.NearSites.decode(bits);
          };
      case NxdnMessage.StationIdPart.TYPE ->
          new NxdnMessage.StationIdPart(
              bits.bit(8) == 1, bits.bit(9) == 1, bits.getInt(10, 6), bits.slice(16, end));
      case NxdnMessage.PropForm.TYPE ->
          new NxdnMessage.PropForm(bits.getInt(8, 8), bits.slice(16, end));
      default -> new NxdnMessage.Raw(bits);
    };
  }

  private static List<Layout<?>> join(List<Layout<?>> first, List<Layout<?>> second) {
    return ImmutableList.copyOf(
        Iterables.concat(first, second, MessageLayouts.ANYWHERE, LaterLayouts.ANYWHERE));
  }
}
