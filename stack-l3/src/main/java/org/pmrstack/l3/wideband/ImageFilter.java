package org.pmrstack.l3.wideband;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.List;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.phy.Timestamp;

/**
 * Drops one station's events while it hears only an image of a far stronger carrier, as a tuner's
 * IQ imbalance or a filter's stop band gives. An image has the same bits at the same time. Events
 * wait for one block, so that the stronger station has caught up.
 */
final class ImageFilter {
  /** An image is at least 25 dB down. */
  private static final float MIN_POWER_RATIO = 300;

  private static final double MEMORY_SECONDS = 1;

  private final List<Frame> recent = new ArrayList<>();
  private final Multiset<Timestamp> reportedStarts = HashMultiset.create();
  private List<WidebandEvent> waiting = List.of();
  private List<WidebandEvent> newest = List.of();

  /** The carrier's power in the blocks of those two lists. */
  private float waitingPower;

  private float newestPower;
  private boolean image;

  /** Takes a block's events, and the carrier's power in that block. */
  void add(List<WidebandEvent> events, float carrierPower) {
    waiting = newest;
    newest = events;
    waitingPower = newestPower;
    newestPower = carrierPower;
    for (WidebandEvent heard : events) {
      if (heard.event() instanceof Frame frame) {
        recent.removeIf(old -> old.time().seconds() < frame.time().seconds() - MEMORY_SECONDS);
        recent.add(frame);
      }
    }
  }

  /** The events of the block before, unless they are an image of another station's. */
  List<WidebandEvent> release(List<ImageFilter> all) {
    List<WidebandEvent> released = new ArrayList<>();
    for (WidebandEvent heard : waiting) {
      if (heard.event() instanceof Frame frame) {
        image = all.stream().anyMatch(other -> other.outshines(this, frame));
        break;
      }
    }
    waiting.stream().filter(heard -> passes(heard.event())).forEach(released::add);
    waiting = List.of();
    return released;
  }

  private boolean passes(Event event) {
    if (event instanceof Call) {
      return reportedStarts.remove(event.time());
    }
    if (!image && event instanceof CallStart) {
      reportedStarts.add(event.time());
    }
    return !image;
  }

  private boolean outshines(ImageFilter weaker, Frame frame) {
    // Either carrier may come or go within the two blocks.
    return Math.max(waitingPower, newestPower)
            > MIN_POWER_RATIO * Math.min(weaker.waitingPower, weaker.newestPower)
        && recent.stream().anyMatch(own -> isSame(own, frame));
  }

  private static boolean isSame(Frame one, Frame other) {
    int length = one.received().length();
    return Math.abs(one.time().seconds() - other.time().seconds()) < 0.001
        && other.received().length() == length
        && one.received().distance(other.received()) < length / 5;
  }
}
