package org.pmrstack.l2.dmr.csbk;

import static org.pmrstack.l2.dmr.csbk.CsbkLayouts.pairs;
import static org.pmrstack.l2.dmr.csbk.CsbkLayouts.start;
import static org.pmrstack.l2.internal.FeatureSets.MOTOROLA;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSortedMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.Coded;
import org.pmrstack.l2.LaidOut;
import org.pmrstack.l2.Layout;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.phy.Bits;

/**
 * The control blocks of Motorola's Capacity Plus. An LSN is a logical slot number, 2·(repeater - 1)
 * + timeslot; idle radios wait on the rest LSN.
 */
public interface CapacityPlus extends Csbk {
  /** The logical slot on which idle radios wait. */
  int restLsn();

  /** Which piece of a list a block holds. */
  enum Position implements Coded {
    MIDDLE(0),
    LAST(1),
    FIRST(2),
    SINGLE(3);

    private final int code;

    Position(int code) {
      this.code = code;
    }

    @Override
    public int code() {
      return code;
    }
  }

  /** A preamble, whose addresses have only 16 bits. */
  record Preamble(
      boolean dataFollows, boolean group, int blocksToFollow, int target, int restLsn, int source)
      implements CapacityPlus, LaidOut {
    static final Layout<CapacityPlus.Preamble> LAYOUT =
        start(CapacityPlus.Preamble.class, 61, MOTOROLA)
            .type("capacity_plus_preamble")
            .flag("dataFollows")
            .flag("group")
            .reserved(6)
            .unsigned("blocksToFollow", 8)
            .reserved(8)
            .unsigned("target", 16)
            .unsigned("restLsn", 8)
            .unsigned("source", 16)
            .build(BITS);
  }

  /**
   * This site and its neighbours.
   *
   * @param list six times a site and its rest LSN, in four bits each
   */
  record Neighbours(
      Position position, boolean secondSlot, int restLsn, int site, int count, Bits list)
      implements CapacityPlus, LaidOut {
    static final Layout<Neighbours> LAYOUT =
        start(Neighbours.class, 59, MOTOROLA)
            .type("capacity_plus_neighbours")
            .enumerated("position", 2)
            .flag("secondSlot")
            .reserved(1)
            .unsigned("restLsn", 4)
            .reserved(1)
            .unsigned("site", 4)
            .unsigned("count", 3)
            .bits("list", 48)
            .build(BITS);

    /** The rest LSN of each neighbouring site. */
    public Map<Integer, Integer> restLsnBySite() {
      Map<Integer, Integer> sites = new TreeMap<>();
      for (int at = 0; at < Math.min(8 * count, list.length()); at += 8) {
        sites.put(list.getInt(at, 4), list.getInt(at + 4, 4));
      }
      return sites;
    }

    @Override
    public Map<String, Object> fields() {
      return new Fields(LAYOUT.fields(this))
          .numberTimeslot()
          .remove("list")
          .put("neighbours", pairs(restLsnBySite(), "site", "rest_lsn"))
          .build();
    }
  }

  /** A piece of a {@link ChannelStatus} that is too long for one block. */
  record StatusSegment(Position position, boolean secondSlot, int restLsn, Bits list)
      implements CapacityPlus, LaidOut {
    static final int LIST_BITS = 56;
    static final Layout<StatusSegment> LAYOUT =
        start(StatusSegment.class, 62, MOTOROLA)
            .type("capacity_plus_status_segment")
            .enumerated("position", 2)
            .flag("secondSlot")
            .reserved(1)
            .unsigned("restLsn", 4)
            .bits("list", LIST_BITS)
            .build(BITS);

    @Override
    public Map<String, Object> fields() {
      return new Fields(LAYOUT.fields(this)).numberTimeslot().build();
    }
  }

  /**
   * The calls in progress at a site.
   *
   * @param secondSlot whether timeslot 2 carries this message
   * @param groups the group on each LSN that has a group call
   * @param radios the target on each LSN that has a private or data call
   */
  record ChannelStatus(
      boolean secondSlot, int restLsn, Map<Integer, Integer> groups, Map<Integer, Integer> radios)
      implements CapacityPlus {
    /** Copies the maps. */
    public ChannelStatus {
      groups = ImmutableSortedMap.copyOf(groups);
      radios = ImmutableSortedMap.copyOf(radios);
    }

    static ChannelStatus of(StatusSegment last, Bits list) {
      CallList calls = CallList.decode(list);
      return new ChannelStatus(last.secondSlot(), last.restLsn(), calls.groups(), calls.radios());
    }

    /** The blocks that carry it. {@link #toPayload} serves only if there is just one. */
    public List<StatusSegment> segments() {
      Bits list = new CallList(groups, radios).encode();
      int size = StatusSegment.LIST_BITS;
      int count = (list.length() + size - 1) / size;
      List<StatusSegment> segments = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        Position position = Coded.of(Position.class, (i == 0 ? 2 : 0) + (i == count - 1 ? 1 : 0));
        segments.add(
            new StatusSegment(
                position,
                secondSlot,
                restLsn,
                list.padTo(count * size).slice(i * size, (i + 1) * size)));
      }
      return segments;
    }

    @Override
    public String type() {
      return "capacity_plus_status";
    }

    @Override
    public Map<String, Object> fields() {
      return ImmutableMap.of(
          "timeslot",
          secondSlot ? 2 : 1,
          "rest_lsn",
          restLsn,
          "groups",
          pairs(groups, "lsn", "target"),
          "radios",
          pairs(radios, "lsn", "target"));
    }

    @Override
    public Bits toBits() {
      return Bits.concat(segments().stream().map(StatusSegment::toBits).toList());
    }
  }

  /** Joins the status segments of one timeslot. */
  final class StatusAssembler {
    /** More than the longest list. */
    private static final int MAX_BITS = 8 * StatusSegment.LIST_BITS;

    private @Nullable Bits list;

    /** Starts with no list under way. */
    public StatusAssembler() {}

    /** Takes a segment, and gives the status if it was the last. */
    public Optional<ChannelStatus> accept(StatusSegment segment) {
      Position position = segment.position();
      Bits before = position == Position.FIRST || position == Position.SINGLE ? Bits.EMPTY : list;
      list = null;
      if (before == null || before.length() >= MAX_BITS) {
        return Optional.empty();
      }
      Bits joined = Bits.concat(before, segment.list());
      if (position == Position.LAST || position == Position.SINGLE) {
        return Optional.of(ChannelStatus.of(segment, joined));
      }
      list = joined;
      return Optional.empty();
    }

    /** Forgets the list under way, because a burst was lost. */
    public void reset() {
      list = null;
    }
  }
}
