package org.pmrstack.phy.analog.rx;

import org.pmrstack.phy.analog.FfskRate;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.Mpt1327;

/** Reports the codewords that follow a sync word, for as long as they pass their check. */
final class Mpt1327Framer implements FfskDemodulator.BitSink {
  /** The second half of the preamble and the sync word; the first half sets the clock. */
  private static final int SYNC_MASK = 0xFFFFFF;

  private static final int MAX_SYNC_ERRORS = 1;

  private final Signalling.Listener listener;
  private final int codewordSamples;
  private long bits;

  /** Bit n is set if a codeword may have begun n bits ago. Data can imitate a sync word. */
  private long starts;

  Mpt1327Framer(FfskRate rate, Signalling.Listener listener) {
    this.listener = listener;
    codewordSamples = Long.SIZE * FmVoice.RATE_HZ / rate.bitsPerSecond();
  }

  @Override
  public boolean accept(int bit, long at) {
    bits = bits << 1 | bit;
    boolean due = starts < 0;
    starts <<= 1;
    boolean control = endsIn(Mpt1327.CONTROL_SYNC);
    // A control channel's system codeword has the preamble and the sync word as its last 32 bits.
    boolean system = (int) bits == (Mpt1327.PREAMBLE << 16 | Mpt1327.CONTROL_SYNC) && bits >= 0;
    if (due && Mpt1327.isValid(bits)) {
      listener.mpt1327(bits, at - codewordSamples);
      starts = 1;
    } else if (control || endsIn(Mpt1327.TRAFFIC_SYNC)) {
      if (system && Mpt1327.isValid(bits)) {
        listener.mpt1327(bits, at - codewordSamples);
      }
      starts |= 1;
    }
    return starts != 0;
  }

  private boolean endsIn(int sync) {
    return Long.bitCount((bits ^ (Mpt1327.PREAMBLE << 16 | sync)) & SYNC_MASK) <= MAX_SYNC_ERRORS;
  }
}
