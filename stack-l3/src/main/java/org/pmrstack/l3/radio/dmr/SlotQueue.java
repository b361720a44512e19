package org.pmrstack.l3.radio.dmr;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.VoiceBurst;
import org.pmrstack.l3.radio.control.AirClock;
import org.pmrstack.l3.radio.control.RepeaterProcedures;

/**
 * The bursts that wait for one slot of a repeater, from a radio or from the gateway. Time is
 * counted in TDMA frames. Bursts keep their spacing, so one that is late delays all that follow.
 */
final class SlotQueue {
  /** Whoever has sent a burst keeps the slot through a fade of a superframe. */
  private static final int HOLD_FRAMES = Superframe.BURSTS;

  private final long leastDelay;
  private final Deque<Queued> bursts = new ArrayDeque<>();
  private long delay;
  private long last = AirClock.LONG_AGO;
  private boolean fromGateway;
  private boolean inSpeech;

  private record Queued(long frame, Burst burst) {}

  SlotQueue(long leastDelay) {
    this.leastDelay = leastDelay;
  }

  boolean isEmpty() {
    return bursts.isEmpty();
  }

  /** Takes a burst that a radio sent in this frame, unless the gateway has the slot. */
  void addFromRadio(long frame, Burst burst) {
    if (isFree(frame)) {
      fromGateway = false;
      delay = leastDelay;
    }
    if (!fromGateway && frame > last) {
      add(frame, burst);
    }
  }

  /** Takes the gateway's next burst, unless a radio has the slot or the queue is full. */
  boolean addFromGateway(long now, Burst burst) {
    if (isFree(fromGateway ? now : now - leastDelay)) {
      fromGateway = true;
      delay = 0;
      last = now + Slots.frames(RepeaterProcedures.JITTER_SECONDS);
    }
    if (!fromGateway || bursts.size() >= Slots.frames(RepeaterProcedures.MAX_QUEUED_SECONDS)) {
      return false;
    }
    add(last + 1, burst);
    return true;
  }

  /** The burst that is due in this frame, if any. */
  @Nullable Burst peek(long now, boolean speaking) {
    Queued head = bursts.peek();
    // Speech is delayed by whole superframes, so that its sync word keeps its place.
    while (head != null && head.frame + delay < now) {
      delay += speaking && head.burst instanceof VoiceBurst ? Superframe.BURSTS : 1;
    }
    return head != null && head.frame + delay == now ? head.burst : null;
  }

  /** Drops the burst that has been sent. */
  void remove() {
    bursts.remove();
  }

  private void add(long frame, Burst burst) {
    bursts.add(new Queued(frame, burst));
    last = frame;
    inSpeech = burst instanceof VoiceBurst;
  }

  private boolean isFree(long frame) {
    long end = last + (fromGateway ? delay : 0);
    return bursts.isEmpty() && frame - end > (inSpeech ? HOLD_FRAMES : 1);
  }
}
