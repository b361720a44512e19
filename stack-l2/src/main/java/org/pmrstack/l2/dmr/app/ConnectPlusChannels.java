package org.pmrstack.l2.dmr.app;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pmrstack.l2.Layout;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.phy.Bits;

/**
 * One segment of the file in which a Connect Plus network gives its radios the frequencies of all
 * its repeaters. It travels on UDP port 4004.
 */
public record ConnectPlusChannels(
    int version, int segment, int segments, int network, List<RepeaterEntry> repeaters)
    implements Pdu {
  private static final int STEP_HZ = 10;

  /**
   * One channel of one site.
   *
   * @param control whether it may be the site's control channel
   * @param uplinkSteps where radios transmit, in steps of 10 Hz
   * @param downlinkSteps where the site transmits, in steps of 10 Hz
   */
  public record RepeaterEntry(
      int site, int repeater, boolean control, int uplinkSteps, int colourCode, int downlinkSteps) {
    private static final Layout<RepeaterEntry> LAYOUT =
        Layout.of(RepeaterEntry.class)
            .unsigned("site", 8)
            .unsigned("repeater", 4)
            .flag("control")
            .unsigned("uplinkSteps", 27)
            .unsigned("colourCode", 4)
            .reserved(1)
            .unsigned("downlinkSteps", 27)
            .derived("uplink_hz", entry -> (long) STEP_HZ * entry.uplinkSteps)
            .derived("downlink_hz", RepeaterEntry::downlinkHz)
            .build(72);

    /** Where the site transmits. */
    public long downlinkHz() {
      return (long) STEP_HZ * downlinkSteps;
    }
  }

  private record Head(int version, int segment, int segments, int network) {
    static final Layout<Head> LAYOUT =
        Layout.of(Head.class)
            .constant("file_type", 8, 2)
            .unsigned("version", 16)
            .unsigned("segment", 16)
            .unsigned("segments", 16)
            .unsigned("network", 12)
            .reserved(20)
            .build(88);
  }

  /** Copies the list. */
  public ConnectPlusChannels {
    repeaters = ImmutableList.copyOf(repeaters);
  }

  static Optional<ConnectPlusChannels> decode(Bits data) {
    List<RepeaterEntry> listed = new ArrayList<>();
    int size = RepeaterEntry.LAYOUT.length();
    for (int at = Head.LAYOUT.length(); at + size <= data.length(); at += size) {
      RepeaterEntry.LAYOUT
          .decode(data.slice(at, at + size))
          .filter(entry -> entry.downlinkSteps != 0)
          .ifPresent(listed::add);
    }
    return Head.LAYOUT
        .decode(data)
        .map(
            head ->
                new ConnectPlusChannels(
                    head.version, head.segment, head.segments, head.network, listed));
  }

  @Override
  public String type() {
    return "connect_plus_channels";
  }

  @Override
  public Map<String, Object> fields() {
    return new Fields(Head.LAYOUT.fields(head()))
        .put("repeaters", repeaters.stream().map(RepeaterEntry.LAYOUT::fields).toList())
        .build();
  }

  @Override
  public Bits toBits() {
    return Bits.concat(
        Head.LAYOUT.encode(head()),
        Bits.concat(Lists.transform(repeaters, RepeaterEntry.LAYOUT::encode)));
  }

  private Head head() {
    return new Head(version, segment, segments, network);
  }
}
