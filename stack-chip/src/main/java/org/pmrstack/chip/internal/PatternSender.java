package org.pmrstack.chip.internal;

import java.util.function.LongToIntFunction;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.fec.Lfsr;
import org.pmrstack.l3.radio.port.Link;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Waveform;

/** Sends an emulator's test pattern without a break, a few symbols at a time. */
public final class PatternSender {
  /** The 511 bits of ITU-T O.153 twice, after which the symbols repeat. */
  public static final Bits PN9 = Lfsr.PN9.sequence(0x1FF, 2 * 511);

  private static final int CHUNK_BITS = 24;

  private final Link air;
  private final int symbolRateHz;
  private double startSeconds = Double.NaN;
  private long bitsSent;

  public PatternSender(Link air, Waveform waveform) {
    this.air = air;
    symbolRateHz = waveform.symbolRateHz();
  }

  /** A bit of a cycle that goes round for ever. */
  public static int bitOf(Bits cycle, long index) {
    return cycle.bit((int) (index % cycle.length()));
  }

  /** Hands over what is due now of a pattern, which gives each bit by its place. */
  public void send(double seconds, LongToIntFunction pattern) {
    double due = seconds + air.leadSeconds();
    if (Double.isNaN(startSeconds)) {
      // On a whole symbol, so that no two pieces are rounded apart.
      startSeconds = Math.ceil(due * symbolRateHz) / symbolRateHz;
      bitsSent = 0;
    }
    for (double at; (at = startSeconds + bitsSent / 2.0 / symbolRateHz) < due; ) {
      Bits.Builder chunk = Bits.builder(CHUNK_BITS);
      for (int i = 0; i < CHUNK_BITS; i++) {
        chunk.append(pattern.applyAsInt(bitsSent++), 1);
      }
      air.transmit(new AirFrame.Verbatim(chunk.build()), at);
    }
  }

  /** The next pattern starts from its first bit. */
  public void stop() {
    startSeconds = Double.NaN;
  }
}
