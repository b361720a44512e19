package org.pmrstack.l2.dmr.csbk;

import static org.pmrstack.l2.internal.FeatureSets.HYTERA;

import java.util.Map;
import java.util.TreeMap;
import org.pmrstack.l2.LaidOut;
import org.pmrstack.l2.Layout;
import org.pmrstack.l2.dmr.DmrCodes;
import org.pmrstack.phy.Bits;

/**
 * The control blocks of Hytera's XPT. It has no control channel: every repeater names a free one,
 * on which idle radios wait. Repeaters count from 1, and a free repeater of 0 says that all are
 * busy. An LSN is a logical slot number, 2·(repeater - 1) + timeslot.
 */
public interface Xpt extends Csbk, LaidOut {
  /** The eight bits that stand for a radio's address in a {@link SiteState}. */
  static int hash(int radio) {
    return DmrCodes.CRC_8.compute(Bits.of(radio, 16));
  }

  /** A page number takes the place of the last-block and protect flags. */
  private static <R extends Record> Layout.Builder<R> page(Class<R> type, int opcode) {
    return Layout.of(type)
        .unsigned("page", 2)
        .constant("opcode", 6, opcode)
        .constant("fid", 8, HYTERA);
  }

  /**
   * The calls on three repeaters, the first of which is 3·page + 1.
   *
   * @param slotStates two bits for each of six slots: 0 idle, 2 an individual call, 3 a group call
   *     or, with the address 0, no such slot
   * @param slotAddresses an octet for each: the group, or the {@link #hash} of the called radio
   */
  record SiteState(int page, int freeRepeater, Bits slotStates, Bits slotAddresses) implements Xpt {
    private static final int SLOTS = 6;
    private static final int INDIVIDUAL_CALL = 2;
    private static final int GROUP_CALL = 3;

    static final Layout<SiteState> LAYOUT =
        Xpt.page(SiteState.class, 10)
            .type("xpt_site_state")
            .unsigned("freeRepeater", 4)
            .bits("slotStates", 2 * SLOTS)
            .bits("slotAddresses", 8 * SLOTS)
            .derived("groups", state -> CsbkLayouts.pairs(state.groups(), "lsn", "target"))
            .derived("radios", state -> CsbkLayouts.pairs(state.radioHashes(), "lsn", "hash"))
            .build(BITS);

    /** The group on each LSN that has a group call. */
    public Map<Integer, Integer> groups() {
      Map<Integer, Integer> groups = addressesOf(GROUP_CALL);
      groups.values().removeIf(group -> group == 0);
      return groups;
    }

    /** The {@link #hash} of the called radio on each LSN that has an individual call. */
    public Map<Integer, Integer> radioHashes() {
      return addressesOf(INDIVIDUAL_CALL);
    }

    private Map<Integer, Integer> addressesOf(int state) {
      Map<Integer, Integer> byLsn = new TreeMap<>();
      for (int i = 0; i < SLOTS; i++) {
        if (slotStates.getInt(2 * i, 2) == state) {
          byLsn.put(SLOTS * page + i + 1, slotAddresses.getInt(8 * i, 8));
        }
      }
      return byLsn;
    }
  }

  /**
   * Up to four neighbouring sites.
   *
   * @param list four times 16 bits: a site in the first five, or 0; its free repeater in bits 8 to
   *     11
   */
  record AdjacentSites(int page, Bits list) implements Xpt {
    static final Layout<AdjacentSites> LAYOUT =
        Xpt.page(AdjacentSites.class, 11)
            .type("xpt_neighbours")
            .bits("list", 64)
            .derived(
                "neighbours",
                sites -> CsbkLayouts.pairs(sites.freeRepeaterBySite(), "site", "free_repeater"))
            .build(BITS);

    /** The free repeater of each neighbouring site. */
    public Map<Integer, Integer> freeRepeaterBySite() {
      Map<Integer, Integer> sites = new TreeMap<>();
      for (int at = 0; at < list.length(); at += 16) {
        sites.put(list.getInt(at, 5), list.getInt(at + 8, 4));
      }
      sites.remove(0);
      return sites;
    }
  }
}
