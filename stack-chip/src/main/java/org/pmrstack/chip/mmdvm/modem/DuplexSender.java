package org.pmrstack.chip.mmdvm.modem;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.pmrstack.l2.dmr.Cach;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DmrCodes;
import org.pmrstack.l2.dmr.Lcss;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dmr.lc.ShortLc;
import org.pmrstack.phy.Bits;

/** A DMR base station's carrier: the modem makes the CACH and the idle bursts, and no more. */
final class DuplexSender {
  private static final double SLOT_SECONDS = 0.03;
  private static final double CACH_SECONDS = 0.0025;
  private static final int OPENING_IDLE_BURSTS = 20;
  private static final int ABORTED_BURSTS = 3;
  private static final Bits NULL_SHORT_LC = DmrCodes.SHORT_LC.encode(Bits.zeros(ShortLc.BITS));
  private static final List<Lcss> MARKS =
      List.of(Lcss.FIRST, Lcss.CONTINUATION, Lcss.CONTINUATION, Lcss.LAST);

  /** How early and how late an inbound burst may be, in samples at 24 kHz. */
  private static final int EARLY = 35;

  private static final int LATE = 50;

  private final Exciter exciter;
  private final List<Slot> slots = List.of(new Slot(), new Slot());
  private Bits givenShortLc = NULL_SHORT_LC;
  private Bits shortLc = NULL_SHORT_LC;
  private boolean on;
  private double originSeconds;
  private long sent;

  private static final class Slot {
    final Deque<Bits> queue = new ArrayDeque<>();
    int pause;
    boolean aborted;
  }

  DuplexSender(Exciter exciter) {
    this.exciter = exciter;
  }

  boolean isTransmitting() {
    return on;
  }

  int queued(int slot) {
    return slots.get(slot - 1).queue.size();
  }

  void start() {
    if (!on) {
      on = true;
      sent = 0;
    }
  }

  /** The queues are kept. */
  void stop() {
    on = false;
  }

  void setShortLc(Bits coded) {
    givenShortLc = coded;
  }

  /** Pauses a slot. What it holds is dropped if new data comes within the pause. */
  void abort(int slot) {
    slots.get(slot - 1).pause = ABORTED_BURSTS;
    slots.get(slot - 1).aborted = true;
  }

  /** Queues a burst unless the slot already holds so many, and starts the transmitter. */
  boolean add(int number, Bits burst, int most) {
    Slot slot = slots.get(number - 1);
    if (slot.aborted && slot.pause > 0) {
      slot.queue.clear();
    }
    slot.aborted = false;
    start();
    return slot.queue.size() < most && slot.queue.add(burst);
  }

  /** The slot in which an inbound burst starts, or 0 if it keeps to neither. */
  int slotAt(double startSeconds, int delaySamples) {
    double since = startSeconds - originSeconds - CACH_SECONDS - delaySamples / 24e3;
    long number = Math.round(since / SLOT_SECONDS);
    double samples = (since - number * SLOT_SECONDS) * 24e3;
    return samples >= -EARLY && samples <= LATE ? Math.floorMod(number, 2) + 1 : 0;
  }

  void advance(int colourCode) {
    while (on && exciter.isDue()) {
      if (sent == 0) {
        exciter.keyUp();
        originSeconds = exciter.nextSeconds();
      }
      int index = (int) (sent % 2);
      Slot slot = slots.get(index);
      Bits cach = cach(index).encode();
      Bits burst = sent < OPENING_IDLE_BURSTS || slot.pause > 0 ? null : slot.queue.poll();
      slot.pause = Math.max(0, slot.pause - 1);
      if (burst == null) {
        burst = new DataBurst(Sync.BS_DATA, colourCode, Payload.IDLE).encode();
      }
      exciter.send(Bits.concat(cach, burst));
      sent++;
    }
  }

  private Cach cach(int index) {
    int part = (int) (sent % MARKS.size());
    if (part == 0) {
      shortLc = queued(1) + queued(2) == 0 ? NULL_SHORT_LC : givenShortLc;
    }
    int from = part * Cach.FRAGMENT_BITS;
    boolean busy = !slots.get(1 - index).queue.isEmpty();
    return new Cach(
        busy, index + 1, MARKS.get(part), shortLc.slice(from, from + Cach.FRAGMENT_BITS));
  }
}
