package org.pmrstack.l2.nxdn;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.l2.fec.Lfsr;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;

/**
 * The 15-bit voice scrambler of NXDN (cipher type 1) and DCR, for a key that the user knows. It
 * works on the parameter bits, before FEC, and is its own inverse. Not confirmed on air.
 */
public final class VoiceScrambler {
  private static final Lfsr REGISTER = Lfsr.withDelays(14, 15);

  private final Bits sequence;

  private VoiceScrambler(int key, int period) {
    checkArgument(key >= 1 && key < 1 << 15, "the key must be 1 to 32767, not %s", key);
    sequence = REGISTER.sequence(key, period * VoiceFrame.BITS);
  }

  /** NXDN's, which starts again from the key every 16 voice frames. */
  public static VoiceScrambler nxdn(int key) {
    return new VoiceScrambler(key, 16);
  }

  /** DCR's, which starts again from the key every 4 voice frames. */
  public static VoiceScrambler dcr(int key) {
    return new VoiceScrambler(key, 4);
  }

  /**
   * Scrambles or unscrambles one frame.
   *
   * @param index its place in the speech, counted from 0 at the start of a superframe (NXDN) or of
   *     a frame (DCR)
   */
  public VoiceFrame apply(VoiceFrame frame, long index) {
    int from = Math.floorMod(index, sequence.length() / VoiceFrame.BITS) * VoiceFrame.BITS;
    return new VoiceFrame(frame.bits().xor(sequence.slice(from, from + VoiceFrame.BITS)));
  }
}
