package org.pmrstack.chip.mmdvm.host;

import java.io.IOException;
import java.util.List;
import org.pmrstack.chip.mmdvm.wire.MmdvmFrame;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage.Status;
import org.pmrstack.chip.mmdvm.wire.MmdvmMode;
import org.pmrstack.chip.mmdvm.wire.MmdvmType;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.OutboundBurst;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.phy.Bits;

/**
 * A DMR repeater's carrier on a duplex board. The board has the slot clock, and makes the CACH and
 * the idle bursts, so only the other bursts are written.
 */
final class BaseCarrier {
  private static final double FRAME_SECONDS = MmdvmMode.DMR.periodSeconds();

  /** Layer 3 has gone to sleep if it has given no burst for so long. */
  private static final double ASLEEP_SECONDS = 0.1;

  /** The board has sent a full queue this long after the last burst was written. */
  private static final double DRAIN_SECONDS = 1.5;

  private final List<BoardQueue> slots;
  private final Bits idleBurst;
  private final boolean[] inTraffic = new boolean[2];
  private double givenSeconds = Double.NEGATIVE_INFINITY;

  /** As last ordered or reported, so that an order which was lost is given again. */
  private boolean on;

  BaseCarrier(BoardQueue slot1, BoardQueue slot2, int colourCode) {
    idleBurst = new DataBurst(Sync.BS_DATA, colourCode, Payload.IDLE).encode();
    slots = List.of(slot1, slot2);
  }

  /**
   * The time on layer 3's slot grid for a burst that arrives now. It lies a little ahead, so that
   * the next ones may come late.
   */
  static double inboundStart(int slot, double arrivalSeconds) {
    double offset = (slot - 1) * FRAME_SECONDS / 2;
    return offset + FRAME_SECONDS * Math.ceil((arrivalSeconds - offset) / FRAME_SECONDS + 0.5);
  }

  void add(OutboundBurst outbound, double seconds) {
    givenSeconds = seconds;
    int index = outbound.cach().timeslot() - 1;
    boolean idle =
        outbound.burst() instanceof DataBurst data
            && data.centre() instanceof Sync
            && data.payload().equals(Payload.IDLE);
    if (!idle && !inTraffic[index]) {
      // One burst in hand keeps the board from putting an idle one into speech that is late.
      slots.get(index).add(idleBurst, false);
    }
    if (!idle) {
      slots.get(index).add(outbound.burst().encode(), false);
    }
    inTraffic[index] = !idle;
  }

  void hear(Status status) {
    on = status.has(Status.TRANSMITTING);
  }

  void advance(MmdvmPort port, double seconds) throws IOException {
    boolean wanted =
        seconds - givenSeconds < ASLEEP_SECONDS
            || !slots.stream().allMatch(slot -> slot.isQuiet(seconds, DRAIN_SECONDS));
    if (wanted != on) {
      on = wanted;
      port.send(MmdvmFrame.of(MmdvmType.DMR_START, on ? 1 : 0));
    }
  }
}
