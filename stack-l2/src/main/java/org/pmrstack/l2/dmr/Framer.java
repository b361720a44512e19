package org.pmrstack.l2.dmr;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import org.pmrstack.l2.AirFrame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

/** Puts bursts on the air, one TDMA frame of 60 ms at a time. */
public final class Framer {
  private static final Bits NULL_SHORT_LC = Bits.zeros(28);

  private final Framing framing;
  private final int colourCode;
  private final SymbolSink air;
  private final Burst idle;
  private Bits nextShortLc = NULL_SHORT_LC;
  private Bits shortLc = NULL_SHORT_LC;
  private int fragment;
  private boolean otherSlotBusy;

  /** Starts at the beginning of a frame. */
  public Framer(Framing framing, int colourCode, SymbolSink air) {
    this.framing = framing;
    this.colourCode = colourCode;
    this.air = air;
    idle = new DataBurst(framing.dataSync(), colourCode, Payload.IDLE);
  }

  /** Sets the 28 bits that the CACH repeats, once it has finished its present message. */
  public void announce(Bits message) {
    checkArgument(message.length() == 28, "a short LC has 28 bits, not %s", message.length());
    nextShortLc = message;
  }

  /** Sends a frame that holds one data burst. */
  public void send(Payload payload) {
    send(new DataBurst(framing.dataSync(), colourCode, payload));
  }

  /** Sends a frame that holds one burst. A repeater puts it in timeslot 1, and idles in 2. */
  public void send(Burst burst) {
    switch (framing) {
      case REPEATER -> send(burst, idle);
      case CONTINUOUS -> send(burst, burst);
      default -> {
        air.send(burst.encode());
        air.pause(2 * Framing.SLOT_SYMBOLS - Burst.BITS / 2);
      }
    }
  }

  /** Sends a frame that fills both timeslots, each after its CACH. */
  public void send(Burst slot1, Burst slot2) {
    checkState(fragment % 2 == 0, "timeslot 2 is next");
    sendSlot(slot1);
    sendSlot(slot2);
  }

  /** Sends half a frame: the next timeslot, after its CACH. Timeslot 1 is the first. */
  public void sendSlot(AirFrame burst) {
    checkArgument(burst.symbols() == Burst.BITS / 2, "a burst has 264 bits");
    checkState(
        framing == Framing.REPEATER || framing == Framing.CONTINUOUS,
        "%s has only one timeslot",
        framing);
    if (fragment == 0) {
      shortLc = nextShortLc;
    }
    // The radios of one outbound slot send in the inbound slot of the other number (table 5.1).
    boolean busy = framing == Framing.CONTINUOUS || otherSlotBusy;
    air.send(
        Bits.concat(Cach.of(busy, fragment % 2 + 1, shortLc, fragment).encode(), burst.encode()));
    otherSlotBusy = !(burst instanceof DataBurst data && data.payload().type() == DataType.IDLE);
    fragment = (fragment + 1) % 4;
  }
}
