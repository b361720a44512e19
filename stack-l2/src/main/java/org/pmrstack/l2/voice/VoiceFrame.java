package org.pmrstack.l2.voice;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.phy.Bits;

/**
 * 20 ms of speech: the 49 parameter bits of one half-rate AMBE+2 frame, without FEC.
 *
 * @param bits u0 to u3, in that order
 */
public record VoiceFrame(Bits bits) {
  /** The number of parameter bits. */
  public static final int BITS = 49;

  /** The speech that a frame holds. */
  public static final int MILLIS = 20;

  /** The silence pattern of NXDN TS 1-A clause 7.2.1, which all the systems send. */
  public static final VoiceFrame SILENCE = pattern("F801A99F8CE08");

  /** The 1031 Hz test tone of the same clause. */
  public static final VoiceFrame TONE_1031_HZ = pattern("FEE2121212100");

  /** Checks the length. */
  public VoiceFrame {
    checkArgument(bits.length() == BITS, "a voice frame has 49 bits, not %s", bits.length());
  }

  private static VoiceFrame pattern(String hex) {
    return new VoiceFrame(Bits.fromHex(hex).slice(0, BITS));
  }
}
