package org.pmrstack.chip.spi.hr;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Embedded;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dmr.VoiceBurst;

/**
 * Gives the chip a burst at every second TIME_SLOT_INTER, for the slot that follows (section 3).
 */
final class HrSending {
  /** A burst goes on air a slot after its tick, and ticks are a slot apart. */
  private static final double EARLIEST_SECONDS = 0.045;

  private static final double SILENT_CHIP_SECONDS = 0.2;

  /** The chip keeps its own timing over one empty frame, so a late burst stays in its slot. */
  private static final int HOLD_TICKS = 4;

  private final HrSlots slots;
  private final Deque<Planned> queue = new ArrayDeque<>();
  private boolean ownTiming;
  private boolean onAir;
  private int ticksSinceBurst;
  private double lastTickSeconds;
  private int voiceIndex;

  private record Planned(Burst burst, double startSeconds) {}

  HrSending(HrSlots slots) {
    this.slots = slots;
  }

  boolean isBusy() {
    return onAir || !queue.isEmpty();
  }

  void add(Burst burst, double startSeconds) {
    queue.add(new Planned(burst, startSeconds));
  }

  void forget() {
    queue.clear();
    ownTiming = false;
    onAir = false;
  }

  /** Returns the number of bursts that have left since the last call. */
  int poll(HrDriver.Wires chip, int ticks, double seconds) throws IOException {
    if (ticks > 1 && (ownTiming || onAir)) {
      throw new IOException("the host was too slow for the chip, and missed a timeslot");
    }
    if (!ownTiming && slots.isFollowing()) {
      return ticks == 0 ? 0 : follow(chip, seconds);
    }
    if (!ownTiming) {
      if (onAir || isDue(seconds)) {
        // With no signal to follow, the chip has no ticks until it is told to make its own.
        chip.control().set(Hr.TIMING, Hr.LISTENING | Hr.OWN_TIMING);
        ownTiming = true;
        ticksSinceBurst = 1;
        lastTickSeconds = seconds;
      }
      if (ticks > 0) {
        chip.control().set(Hr.NEXT_SLOT, Hr.RECEIVE);
      }
      return 0;
    }

    if (ticks == 0 && seconds - lastTickSeconds > SILENT_CHIP_SECONDS) {
      throw new IOException("no TIME_SLOT_INTER comes from the chip");
    }
    lastTickSeconds = ticks == 0 ? lastTickSeconds : seconds;
    return ticks == 0 ? 0 : tick(chip);
  }

  private boolean isDue(double seconds) {
    return !queue.isEmpty() && queue.element().startSeconds - seconds <= EARLIEST_SECONDS;
  }

  private int tick(HrDriver.Wires chip) throws IOException {
    boolean ownSlotIsNext = ++ticksSinceBurst % 2 == 0;
    int sent = order(chip, ownSlotIsNext, !queue.isEmpty(), true);
    if (ticksSinceBurst == HOLD_TICKS) {
      chip.control().set(Hr.TIMING, Hr.LISTENING);
      ownTiming = false;
      slots.forget();
    }
    return sent;
  }

  /**
   * The same on a repeater's ticks. Its other slot stays shut, as the two share one buffer of
   * speech, unless the radio's own is in use and the chip has no other to keep time by.
   */
  private int follow(HrDriver.Wires chip, double seconds) throws IOException {
    boolean ready = onAir ? !queue.isEmpty() : isDue(seconds);
    return order(chip, slots.ownIsNext(), ready, slots.ownIsNext() || onAir);
  }

  private int order(HrDriver.Wires chip, boolean ownSlot, boolean ready, boolean listen)
      throws IOException {
    int sent = onAir && ownSlot ? 1 : 0;
    onAir &= !ownSlot;
    if (ownSlot && ready) {
      load(chip, queue.remove().burst);
      chip.control().set(Hr.NEXT_SLOT, Hr.SEND);
      onAir = true;
      ticksSinceBurst = 0;
    } else {
      chip.control().set(Hr.SEND_TYPE, Hr.IDLE_BURST);
      chip.control().set(Hr.NEXT_SLOT, listen ? Hr.RECEIVE : 0);
    }
    return sent;
  }

  /** The chip takes a superframe's link control from the RAM, where the header left it. */
  private void load(HrDriver.Wires chip, Burst burst) throws IOException {
    if (burst instanceof DataBurst data) {
      DataType type = data.payload().type();
      chip.control()
          .fill(Hr.RAM, Arrays.copyOf(data.payload().bits().toBytes(), Hr.lengthOf(type)));
      chip.control().setAndCheck(Hr.SEND_TYPE, type.code() << 4);
    } else if (burst instanceof VoiceBurst voice) {
      voiceIndex = voice.centre() instanceof Sync ? 0 : voiceIndex + 1;
      int lcss = voice.centre() instanceof Embedded embedded ? embedded.lcss().code() : 0;
      chip.voice().fill(Hr.VOICE, Hr.pack(voice.frames()));
      chip.control().setAndCheck(Hr.SEND_TYPE, voiceIndex << 4 | Hr.IS_VOICE | lcss);
    }
  }
}
