package org.pmrstack.l3.air;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.Timestamp;

/**
 * The frames that an open call has been given since it was last named. Speech does not say whose it
 * is, so if the next name is another's, the call must give that talker's frames back.
 */
public final class UnconfirmedSpeech {
  /** Room for one talker's release and the next one's header. */
  public static final double MIN_GAP_SECONDS = 0.1;

  /** A superframe of any system, and the frame before it. */
  private static final int KEPT = 7;

  /** Timestamps of one frame may differ by rounding. */
  private static final double SLACK_SECONDS = 0.005;

  private final Deque<Reception> recent = new ArrayDeque<>();
  private @Nullable Boundary firstGap;

  /**
   * Where one talker gives way to the next.
   *
   * @param last the earlier talker's last frame
   * @param next the start of the later talker's first
   */
  public record Boundary(Reception last, Timestamp next) {}

  /** Starts with no frames. */
  public UnconfirmedSpeech() {}

  /** This frame names the call, and so vouches for all before it. */
  public void confirm(Reception frame) {
    clear();
    recent.add(frame);
  }

  /** This frame is given to the call for its timing alone. */
  public void add(Reception frame) {
    Reception last = recent.peekLast();
    if (firstGap == null
        && last != null
        && frame.start().seconds() - last.end().seconds() > MIN_GAP_SECONDS) {
      firstGap = new Boundary(last, frame.start());
    }
    if (recent.size() == KEPT) {
      recent.removeFirst();
    }
    recent.add(frame);
  }

  /** Whether the talker had time to change since the call was last named. */
  public boolean hasGap() {
    return firstGap != null;
  }

  /**
   * Where another talker began, who is known to have spoken from this time on: at the first gap, or
   * else at that time. Null if the call has none of that talker's frames.
   */
  public @Nullable Boundary boundary(double seconds) {
    if (firstGap != null) {
      return firstGap;
    }
    Reception last = null;
    for (Reception frame : recent) {
      if (last != null && frame.start().seconds() > seconds - SLACK_SECONDS) {
        return new Boundary(last, frame.start());
      }
      last = frame;
    }
    return null;
  }

  public void clear() {
    recent.clear();
    firstGap = null;
  }
}
