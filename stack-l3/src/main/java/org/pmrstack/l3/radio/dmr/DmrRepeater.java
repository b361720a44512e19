package org.pmrstack.l3.radio.dmr;

import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Cach;
import org.pmrstack.l2.dmr.OutboundBurst;
import org.pmrstack.l2.dmr.ReverseChannel;
import org.pmrstack.l2.dmr.csbk.Csbk;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.control.Clock;
import org.pmrstack.l3.radio.port.Link;
import org.pmrstack.l3.radio.port.Terminal;
import org.pmrstack.phy.Bits;

/**
 * A DMR repeater with aligned timing (ETSI TS 102 361-2 clause 5.1.1). It sleeps until it is woken,
 * and then sends each burst again 60 ms after it came.
 */
public final class DmrRepeater implements Terminal {
  private static final int CACH = Cach.BITS / 2;
  private static final Bits NULL_SHORT_LC = Bits.zeros(28);

  /** T_ChHt: how long the carrier stays on after the hang time. */
  private static final double CHANNEL_HANG_SECONDS = 2;

  /** A burst further than 1 ms from its slot is from a radio in direct mode. */
  private static final int TOLERANCE_SYMBOLS = 5;

  private final int colourCode;
  private final Link link;
  private final Clock clock = new Clock(Protocol.DMR);
  private final long inactivity;
  private final RepeatedSlot[] slots;
  private boolean awake;
  private long sleepAt;

  /** When the first outbound burst started, which was in slot 1, and how many have been sent. */
  private long origin;

  private long sent;

  /** Makes a repeater that is asleep. */
  public DmrRepeater(int colourCode, double hangSeconds, Link link) {
    this.colourCode = colourCode;
    this.link = link;
    inactivity = clock.symbols(hangSeconds + CHANNEL_HANG_SECONDS);
    int hangBursts = (int) (clock.symbols(hangSeconds) / Slots.FRAME);
    slots =
        new RepeatedSlot[] {
          new RepeatedSlot(colourCode, hangBursts), new RepeatedSlot(colourCode, hangBursts)
        };
  }

  @Override
  public void advanceTo(double seconds) {
    clock.advanceTo(seconds);
    while (awake && origin + sent * Slots.SLOT - CACH < earliest()) {
      int index = (int) (sent % 2);
      RepeatedSlot slot = slots[index];
      Burst burst = slot.next();
      Cach cach = Cach.of(slot.isBusy(), index + 1, NULL_SHORT_LC, (int) (sent % 4));
      link.transmit(
          new OutboundBurst(cach, burst), clock.seconds(origin + sent * Slots.SLOT - CACH));
      sent++;
      awake = clock.now() < sleepAt || sent % 4 != 0;
    }
  }

  @Override
  public void hear(Event event) {
    if (event.channel().code().orElse(colourCode) != colourCode) {
      return;
    }
    if (event instanceof Message message && message.pdu() instanceof Csbk.BsOutboundActivation) {
      wake();
    } else if (awake && event instanceof Message message) {
      if (message.pdu() instanceof ReverseChannel command) {
        slots[Math.floorMod(Math.floorDiv(clock.startOf(message) - origin, Slots.SLOT), 2)].embed(
            command);
      }
    } else if (awake && event instanceof Frame frame && Slots.isBurst(frame)) {
      repeat(frame);
    }
  }

  private void wake() {
    sleepAt = clock.now() + inactivity;
    if (!awake) {
      awake = true;
      // The last bursts before it slept may still be going out.
      origin = Math.max(earliest() + CACH, origin + sent * Slots.SLOT);
      sent = 0;
    }
  }

  private void repeat(Frame frame) {
    long since = clock.startOf(frame) - origin;
    long number = Math.round((double) since / Slots.SLOT);
    boolean onTime = Math.abs(since - number * Slots.SLOT) <= TOLERANCE_SYMBOLS;
    if (onTime && number + 2 >= sent && number >= 0) {
      slots[(int) (number % 2)].accept(frame);
      sleepAt = clock.now() + inactivity;
    }
  }

  private long earliest() {
    return clock.now() + clock.symbols(link.leadSeconds());
  }
}
