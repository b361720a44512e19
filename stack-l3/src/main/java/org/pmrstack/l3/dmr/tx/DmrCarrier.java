package org.pmrstack.l3.dmr.tx;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.Framer;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.OutboundBurst;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.ReverseBurst;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dmr.lc.ShortLc;
import org.pmrstack.l2.dmr.lc.ShortLc.Activity;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.tx.Carrier;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

/** DMR's two timeslots: a base station fills both, and radios are off outside their bursts. */
final class DmrCarrier implements Carrier {
  /** Frames in which a repeater idles before a call. */
  private static final int LEAD_FRAMES = 4;

  private static final int SLOTS_PER_SHORT_LC = 4;

  private final boolean repeater;
  private final int colourCode;
  private final SymbolSink air;
  private final Burst idle;
  private final @Nullable CallInfo[] calls = new CallInfo[2];
  private final Deque<Bits> announcements = new ArrayDeque<>();
  private Framer framer;
  private long slotsSent;

  /** Once the user has given a short LC, the last one is repeated in place of activity updates. */
  private @Nullable Bits announced;

  private long announcedUntil;

  DmrCarrier(boolean repeater, int colourCode, SymbolSink air) {
    this.repeater = repeater;
    this.colourCode = colourCode;
    this.air = air;
    idle = new DataBurst(Sync.BS_DATA, colourCode, Payload.IDLE);
    framer = new Framer(Framing.REPEATER, colourCode, air);
  }

  @Override
  public int slots() {
    return 2;
  }

  @Override
  public void keyUp() {
    framer = new Framer(Framing.REPEATER, colourCode, air);
    slotsSent = 0;
    announcedUntil = 0;
    Arrays.fill(calls, null);
    for (int i = 0; repeater && i < 2 * LEAD_FRAMES; i++) {
      send(idle);
    }
  }

  @Override
  public void send(AirFrame frame) {
    AirFrame burst = frame instanceof OutboundBurst outbound ? outbound.burst() : frame;
    checkArgument(burst.symbols() <= Burst.BITS / 2, "a burst has at most 264 bits");
    if (repeater) {
      if (slotsSent++ % SLOTS_PER_SHORT_LC == 0) {
        framer.announce(nextShortLc());
      }
      framer.sendSlot(burst);
      return;
    }
    Bits bits = burst.encode();
    int before = frame instanceof ReverseBurst ? ReverseBurst.OFFSET_SYMBOLS : 0;
    if (before > 0) {
      air.pause(before);
    }
    air.send(bits);
    air.pause(Framing.SLOT_SYMBOLS - before - bits.length() / 2);
  }

  @Override
  public void rest(int symbols) {
    if (repeater) {
      send(idle);
    } else {
      air.pause(Framing.SLOT_SYMBOLS);
    }
  }

  @Override
  public void note(int slot, @Nullable CallInfo call) {
    calls[slot - 1] = call;
  }

  @Override
  public boolean announce(Message message) {
    if (!(message.pdu() instanceof ShortLc)) {
      return false;
    }
    checkArgument(repeater, "only a base station sends a short LC");
    announcements.add(message.payload());
    return true;
  }

  @Override
  public boolean isAnnouncing() {
    return !announcements.isEmpty() || slotsSent < announcedUntil;
  }

  private Bits nextShortLc() {
    if (!announcements.isEmpty()) {
      announced = announcements.remove();
      announcedUntil = slotsSent - 1 + SLOTS_PER_SHORT_LC;
    }
    if (announced != null) {
      return announced;
    }
    return calls[0] == null && calls[1] == null
        ? new ShortLc.NullMessage().toBits()
        : new ShortLc.ActivityUpdate(
                activityOf(calls[0]), activityOf(calls[1]), hashOf(calls[0]), hashOf(calls[1]))
            .toBits();
  }

  private static int hashOf(@Nullable CallInfo call) {
    return call == null ? 0 : ShortLc.ActivityUpdate.hash(call.target().orElse(0));
  }

  private static Activity activityOf(@Nullable CallInfo call) {
    if (call == null) {
      return Activity.NONE;
    }
    boolean group = call.group().orElse(false);
    if (call.service() == CallInfo.Service.DATA) {
      return group ? Activity.GROUP_DATA : Activity.INDIVIDUAL_DATA;
    } else if (call.has(CallInfo.Flag.EMERGENCY)) {
      return group ? Activity.EMERGENCY_GROUP_VOICE : Activity.EMERGENCY_INDIVIDUAL_VOICE;
    }
    return group ? Activity.GROUP_VOICE : Activity.INDIVIDUAL_VOICE;
  }
}
