package org.pmrstack.l3.radio.dmr;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Cach;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.OutboundBurst;
import org.pmrstack.l2.dmr.ReverseChannel;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.csbk.Csbk;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.RadioTimer;
import org.pmrstack.l3.radio.RepeaterSettings;
import org.pmrstack.l3.radio.control.AirClock;
import org.pmrstack.l3.radio.control.RepeaterProcedures;
import org.pmrstack.l3.radio.port.Link;
import org.pmrstack.phy.Bits;

/**
 * A DMR repeater with aligned timing (ETSI TS 102 361-2 clause 5.1.1). It sleeps until it is woken,
 * and then sends each burst again in the same slot, 60 ms later if its link has no latency.
 *
 * <p>Bursts are numbered from time zero, and the even ones are slot 1's.
 */
public final class DmrRepeater implements RepeaterProcedures {
  private static final int CACH = Cach.BITS / 2;
  private static final Bits NULL_SHORT_LC = Bits.zeros(28);

  /** A burst further than 1 ms from its slot is from a radio in direct mode. */
  private static final int TOLERANCE_SYMBOLS = 5;

  /** A burst is decoded within 20 ms of its end. */
  private static final int DECODING_SYMBOLS = 96;

  /**
   * A link's latency keeps the carrier on air after the repeater has gone to sleep. A radio that
   * hears it sends without waking the repeater, so for this long a burst in its slot does that.
   */
  private static final double GRACE_SECONDS = 2;

  private final int colourCode;
  private final Link link;
  private final AirClock clock = new AirClock(Protocol.DMR);

  /** T_MSInactiv: how long the carrier stays on after the last traffic. */
  private final long inactivity;

  private final List<RepeatedSlot> slots;
  private boolean awake;
  private long sleepAt = AirClock.LONG_AGO;

  /** The numbers of the first burst since waking, and of the next to be sent. */
  private long first;

  private long next;

  /** Makes a repeater that is asleep. */
  public DmrRepeater(RepeaterSettings settings, Link link) {
    this.link = link;
    colourCode = settings.code();
    inactivity =
        clock.symbols(
            settings.seconds(RadioTimer.CALL_HANG) + settings.seconds(RadioTimer.CHANNEL_HANG));
    long turnaround = Slots.BURST + DECODING_SYMBOLS + clock.symbols(link.leadSeconds()) + CACH;
    long delayFrames = (turnaround + Slots.FRAME - 1) / Slots.FRAME;
    slots =
        List.of(new RepeatedSlot(settings, delayFrames), new RepeatedSlot(settings, delayFrames));
  }

  @Override
  public void advanceTo(double seconds) {
    clock.advanceTo(seconds);
    while (awake && next * Slots.SLOT - CACH < earliest()) {
      int index = (int) (next % 2);
      long sent = next - first;
      // The reverse channel is in every 3rd of 6 bursts in slot 2, and every 6th in slot 1
      // (TS 102 361-1 clause 5.1.5.1).
      boolean reverseChannel = sent / 2 % Superframe.BURSTS == (index == 0 ? 5 : 2);
      if (slots.get(index).hasQueued()) {
        sleepAt = clock.now() + inactivity;
      }
      Burst burst = slots.get(index).next(next / 2, reverseChannel);
      // With aligned timing the AT bit is about the other slot (clause 6.3 and table 5.1).
      Cach cach =
          Cach.of(slots.get(1 - index).isBusy(), index + 1, NULL_SHORT_LC, (int) (sent % 4));
      link.transmit(new OutboundBurst(cach, burst), clock.seconds(next * Slots.SLOT - CACH));
      next++;
      awake =
          clock.now() < sleepAt
              || (next - first) % 4 != 0
              || slots.stream().anyMatch(RepeatedSlot::hasQueued);
    }
  }

  @Override
  public @Nullable Channel admit(Event event) {
    Channel channel = event.channel();
    // Only a base station's bursts and those of TDMA direct mode name their slot.
    if (channel.code().orElse(colourCode) != colourCode || channel.slot().isPresent()) {
      return null;
    }
    if (event instanceof Message message && message.pdu() instanceof Csbk.BsOutboundActivation) {
      return channel;
    }
    long start = clock.startOf(event) + TOLERANCE_SYMBOLS;
    long offset = Math.floorMod(start, Slots.SLOT);
    boolean reverse = event instanceof Message message && message.pdu() instanceof ReverseChannel;
    return (awake || clock.isRecent(sleepAt, GRACE_SECONDS) || event instanceof Call)
            && (reverse || offset <= 2 * TOLERANCE_SYMBOLS)
        ? channel.withSlot(Math.floorMod(start, Slots.FRAME) / Slots.SLOT + 1)
        : null;
  }

  @Override
  public void repeat(Event event) {
    if (event.channel().slot().isEmpty()) {
      wake();
      return;
    }
    RepeatedSlot slot = slots.get(event.channel().slot().getAsInt() - 1);
    if (event instanceof Message message && message.pdu() instanceof ReverseChannel command) {
      slot.embed(command);
    } else if (event instanceof Frame frame) {
      Burst burst = Slots.burstOf(frame);
      if (burst != null && !isWakeUp(burst)) {
        wake();
        slot.repeat(Math.floorDiv(clock.startOf(frame) + TOLERANCE_SYMBOLS, Slots.FRAME), burst);
      }
    }
  }

  @Override
  public boolean send(int slot, AirFrame frame) {
    checkArgument(slot == 1 || slot == 2, "the slot is 1 or 2, not %s", slot);
    AirFrame bare = frame instanceof OutboundBurst outbound ? outbound.burst() : frame;
    checkArgument(bare instanceof Burst, "not a DMR burst: %s", frame);
    wake();
    return slots.get(slot - 1).queue(Math.max(next, earliest() / Slots.SLOT) / 2, (Burst) bare);
  }

  private void wake() {
    sleepAt = clock.now() + inactivity;
    if (!awake) {
      awake = true;
      first = Math.max(next, Slots.align(earliest() + CACH, 0) / Slots.SLOT);
      next = first;
    }
  }

  private long earliest() {
    return clock.now() + clock.symbols(link.leadSeconds());
  }

  private static boolean isWakeUp(Burst burst) {
    return burst instanceof DataBurst data
        && data.payload().type() == DataType.CSBK
        && Csbk.decode(data.payload().info(), false) instanceof Csbk.BsOutboundActivation;
  }
}
