package org.pmrstack.l3.dmr;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Centre;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l3.air.Reception;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Event;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SignalQuality;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.Timestamp;
import org.pmrstack.phy.Waveform;

/** Feeds the tracker with bursts that come without a signal around them. */
public final class BareBursts {
  private static final int FRAME_SYMBOLS = 2 * Framing.SLOT_SYMBOLS;
  private static final int MAX_LAG_SYMBOLS = Superframe.BURSTS * FRAME_SYMBOLS;

  /** Two seconds, the longest fade that a call survives. */
  private static final int RHYTHM_SYMBOLS = 9600;

  private static final SignalQuality QUALITY = SignalQuality.unmeasured(false);

  private final DmrTracker tracker;

  /** For no slot, slot 1 and slot 2: the earliest symbol at which its next burst can start. */
  private final long[] free = new long[3];

  private final long[] rhythmUntil = new long[3];
  private long now;
  private boolean lastWasIdle = true;
  private boolean lastWasSpeech;
  private int lastDirectSlot;

  /** Starts at time zero. */
  public BareBursts(Consumer<Event> events) {
    tracker = new DmrTracker(events);
  }

  /** Takes a burst of slot 1 or 2, or of 0 if that is not known. */
  public void accept(Bits burst, int slot) {
    SoftBits bits = SoftBits.of(burst);
    Centre centre = Centre.decode(Burst.centreOf(bits));
    Framing framing = DmrInput.framingOf(centre, Framing.HANDHELD);
    BurstDecoder.Found found = new BurstDecoder(framing, null, bits).any();
    int number = slot != 0 ? slot : directSlot(framing, centre);
    long start = place(number, found == null ? null : found.heard());
    tracker.advanceTo(at(start).seconds());
    if (found != null) {
      tracker
          .timeslot(number)
          .accept(
              found.heard(), new Reception(at(start), at(start + Burst.BITS / 2), burst, QUALITY));
    }
  }

  /**
   * Lets time pass. A slot that has lately had a burst keeps its rhythm, so that a burst which
   * comes a little late is not taken to follow a lost one.
   */
  public void advanceTo(double seconds) {
    long symbol = Math.round(seconds * Waveform.DMR.symbolRateHz());
    for (int number = 0; number < free.length; number++) {
      long late = symbol - free[number];
      if (late > 0 && symbol < rhythmUntil[number]) {
        free[number] += (late + FRAME_SYMBOLS / 4) / FRAME_SYMBOLS * FRAME_SYMBOLS;
      } else if (late > 0) {
        free[number] = symbol;
      }
    }
    now = Math.max(now, symbol);
    tracker.advanceTo(at(now).seconds());
  }

  /** Ends the call of slot 1 or 2, or of 0. */
  public void endCall(int slot, Call.Ending ending) {
    tracker.timeslot(slot).end(ending);
    if (slot == 0 && lastDirectSlot != 0) {
      tracker.timeslot(lastDirectSlot).end(ending);
    }
    rhythmUntil[slot] = 0;
  }

  /** Ends the input. */
  public void finish() {
    tracker.finish();
  }

  /** Each slot keeps its own time, so that the order between the two does not matter. */
  private long place(int number, @Nullable ReceivedBurst heard) {
    // With no slot named, an idle burst among others, or a control block among speech, is from the
    // other slot of a repeater.
    boolean idle = is(heard, DataType.IDLE);
    boolean between =
        number == 0 && (idle ? !lastWasIdle : lastWasSpeech && is(heard, DataType.CSBK));
    lastWasIdle = idle || between;
    lastWasSpeech = heard instanceof ReceivedBurst.Voice;
    if (between) {
      return free[0] - Framing.SLOT_SYMBOLS;
    }
    long start = now - free[number] > MAX_LAG_SYMBOLS ? now : free[number];
    now = Math.max(now, start);
    free[number] = start + FRAME_SYMBOLS;
    rhythmUntil[number] = start + RHYTHM_SYMBOLS;
    return start;
  }

  private static boolean is(@Nullable ReceivedBurst heard, DataType type) {
    return heard instanceof ReceivedBurst.Data data
        && data.burst().value().payload().type() == type;
  }

  /** Bursts B to F have no sync word, and stay with the last burst that had one. */
  private int directSlot(Framing framing, Centre centre) {
    if (centre instanceof Sync) {
      lastDirectSlot =
          framing == Framing.DIRECT_SLOT_1 ? 1 : framing == Framing.DIRECT_SLOT_2 ? 2 : 0;
    }
    return lastDirectSlot;
  }

  private static Timestamp at(long symbol) {
    return Timestamp.ofSample(symbol, Waveform.DMR.symbolRateHz());
  }
}
