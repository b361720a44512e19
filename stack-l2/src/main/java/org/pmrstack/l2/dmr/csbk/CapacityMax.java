package org.pmrstack.l2.dmr.csbk;

import static org.pmrstack.l2.dmr.csbk.CsbkLayouts.start;
import static org.pmrstack.l2.internal.FeatureSets.MOTOROLA;

import org.pmrstack.l2.LaidOut;
import org.pmrstack.l2.Layout;

/** What Motorola's Capacity Max adds to {@link Tier3}: lists of the group calls in progress. */
public interface CapacityMax extends Csbk, LaidOut {
  /** The groups on the two timeslots of a channel; 0 is none. */
  record ChannelUpdate(int channel, int slot1Group, int slot2Group) implements CapacityMax {
    static final Layout<ChannelUpdate> LAYOUT =
        start(ChannelUpdate.class, 33, MOTOROLA)
            .type("capacity_max_update")
            .unsigned("channel", 12)
            .reserved(4)
            .unsigned("slot1Group", 24)
            .unsigned("slot2Group", 24)
            .build(BITS);
  }

  /** The same for two channels, with groups of ten bits. */
  record DoubleChannelUpdate(
      int channel,
      int slot1Group,
      int slot2Group,
      int otherChannel,
      int otherSlot1Group,
      int otherSlot2Group)
      implements CapacityMax {
    static final Layout<DoubleChannelUpdate> LAYOUT =
        start(DoubleChannelUpdate.class, 34, MOTOROLA)
            .type("capacity_max_double_update")
            .unsigned("channel", 12)
            .unsigned("slot1Group", 10)
            .unsigned("slot2Group", 10)
            .unsigned("otherChannel", 12)
            .unsigned("otherSlot1Group", 10)
            .unsigned("otherSlot2Group", 10)
            .build(BITS);
  }
}
