package org.pmrstack.chip.mmdvm.wire;

import com.google.common.collect.ImmutableRangeSet;
import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;

/** Where a hotspot's own radio may be tuned. */
public final class HotspotBands {
  /** The bands in words. */
  public static final String WORDS =
      "144-148, 219-225, 420-475 and 842-950 MHz, less the satellites' 145.8-146 and 435-438 MHz";

  private static final RangeSet<Long> BANDS =
      ImmutableRangeSet.<Long>builder()
          .add(Range.closedOpen(144_000_000L, 148_000_000L))
          .add(Range.closedOpen(219_000_000L, 225_000_000L))
          .add(Range.closedOpen(420_000_000L, 475_000_000L))
          .add(Range.closedOpen(842_000_000L, 950_000_000L))
          .build();
  private static final RangeSet<Long> SATELLITES =
      ImmutableRangeSet.<Long>builder()
          .add(Range.closed(145_800_000L, 146_000_000L))
          .add(Range.closed(435_000_000L, 438_000_000L))
          .build();

  private HotspotBands() {}

  public static boolean contain(long hz) {
    return BANDS.contains(hz) && !SATELLITES.contains(hz);
  }
}
