package org.pmrstack.l3.wideband;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.List;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.CallUpdate;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.SyncChange;
import org.pmrstack.phy.Timestamp;

/**
 * Drops one station's events while it hears only an image of a far stronger carrier, as a tuner's
 * IQ imbalance, its overload or a filter's stop band gives. An image has the same bits at the same
 * time. Events wait for one block, so that the stronger station has caught up.
 */
final class ImageFilter {
  /** An image is at least 25 dB down. Two sites that send the same are seldom so unequal. */
  private static final float MIN_POWER_RATIO = 300;

  /** Overload makes stronger copies, which are told from 4 dB down. */
  private static final float MIN_OVERLOAD_POWER_RATIO = 2.5f;

  /** A harmonic has at least twice the deviation, less the error of measuring it. */
  private static final double MIN_HARMONIC_DEVIATION_RATIO = 1.7;

  private static final double MEMORY_SECONDS = 1;

  /** An image's frame can be garbled, or come when both carriers have gone. */
  private static final double IMAGE_HOLD_SECONDS = 0.25;

  private final List<Frame> recent = new ArrayList<>();
  private final Multiset<Timestamp> reportedStarts = HashMultiset.create();
  private List<Placed> waiting = List.of();
  private List<Placed> newest = List.of();

  /** The carrier's power in the blocks of those two lists. */
  private float waitingPower;

  private float newestPower;
  private boolean image;

  /** The time and power of the last frame that was shown to be an image. */
  private double imageSeconds = Double.NEGATIVE_INFINITY;

  private float imagePower;
  private boolean passedFrames;
  private boolean reportedSync;

  /** Takes a block's events, and the carrier's power in that block. */
  void add(List<Placed> events, float carrierPower) {
    waiting = newest;
    newest = events;
    waitingPower = newestPower;
    newestPower = carrierPower;
    for (Placed heard : events) {
      if (heard.event() instanceof Frame frame) {
        recent.removeIf(old -> old.time().seconds() < frame.time().seconds() - MEMORY_SECONDS);
        recent.add(frame);
      }
    }
  }

  boolean hasPassedFrames() {
    return passedFrames;
  }

  /**
   * The events of the block before, unless they are an image of another station's.
   *
   * @param clipping whether the tuner is overloaded
   */
  List<Placed> release(List<ImageFilter> all, boolean clipping) {
    List<Placed> released = new ArrayList<>();
    for (Placed heard : waiting) {
      if (heard.event() instanceof Frame frame) {
        image = isImage(frame, all, clipping);
        passedFrames |= !image;
        break;
      }
    }
    waiting.stream().filter(heard -> passes(heard)).forEach(released::add);
    waiting = List.of();
    return released;
  }

  private boolean isImage(Frame frame, List<ImageFilter> all, boolean clipping) {
    if (all.stream().anyMatch(other -> other.outshines(this, frame, clipping))) {
      imageSeconds = frame.time().seconds();
      imagePower = power();
      return true;
    }
    return frame.time().seconds() < imageSeconds + IMAGE_HOLD_SECONDS
        && power() < MIN_OVERLOAD_POWER_RATIO * imagePower;
  }

  /** A carrier may come or go within the two blocks. */
  private float power() {
    return Math.max(waitingPower, newestPower);
  }

  private boolean passes(Placed heard) {
    Event event = heard.event();
    if (heard.live() instanceof CallUpdate update) {
      return reportedStarts.contains(update.time());
    }
    if (heard.live() instanceof SyncChange sync) {
      boolean passes = sync.locked() ? !image : reportedSync;
      reportedSync = passes && sync.locked();
      return passes;
    }
    if (event instanceof Call) {
      return reportedStarts.remove(event.time());
    }
    if (!image && event instanceof CallStart) {
      reportedStarts.add(event.time());
    }
    return !image;
  }

  private boolean outshines(ImageFilter weaker, Frame frame, boolean clipping) {
    boolean farStronger =
        power() > MIN_POWER_RATIO * Math.min(weaker.waitingPower, weaker.newestPower);
    return power() > MIN_OVERLOAD_POWER_RATIO * weaker.power()
        && recent.stream()
            .anyMatch(
                own -> isSame(own, frame) && (farStronger || clipping || isProduct(frame, own)));
  }

  /** Whether a frame is distorted as a harmonic or a mixing product of the same bits would be. */
  private static boolean isProduct(Frame copy, Frame original) {
    return copy.quality().inverted() != original.quality().inverted()
        || copy.quality().unitDeviationHz().orElse(0)
            > MIN_HARMONIC_DEVIATION_RATIO * original.quality().unitDeviationHz().orElse(0);
  }

  private static boolean isSame(Frame one, Frame other) {
    int length = one.received().length();
    return Math.abs(one.time().seconds() - other.time().seconds()) < 0.001
        && other.received().length() == length
        && one.received().distance(other.received()) < length / 5;
  }
}
