package org.pmrstack.l2.voice;

import org.pmrstack.l2.Received;
import org.pmrstack.l2.fec.BlockCode;
import org.pmrstack.l2.fec.Decoded;
import org.pmrstack.l2.fec.Interleaver;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * The FEC of a half-rate AMBE+2 frame, which is the same in every system: u0 in a Golay (24,12)
 * word, u1 in a Golay (23,12) word scrambled by u0, u2 and u3 bare, all interleaved.
 */
public final class VoiceCoding {
  /** The number of bits sent for a frame. */
  public static final int CODED_BITS = 72;

  private static final Interleaver ORDER = Interleaver.writeRowsReadColumns(4, 18);

  private VoiceCoding() {}

  /** The 72 bits in the order sent. */
  public static Bits encode(VoiceFrame frame) {
    Bits bits = frame.bits();
    int u0 = bits.getInt(0, 12);
    return ORDER.interleave(
        Bits.builder(CODED_BITS)
            .append(BlockCode.GOLAY_24_12.encodeWord(u0), 24)
            .append(BlockCode.GOLAY_23_12.encodeWord(bits.getInt(12, 12)) ^ scrambling(u0), 23)
            .append(bits.getInt(24, 25), 25)
            .build());
  }

  /**
   * Decodes 72 log-likelihood ratios. The result is {@code ok} if the two Golay words decoded well
   * enough to play the frame, and counts only their corrections.
   */
  public static Received<VoiceFrame> decode(SoftBits received) {
    SoftBits frame = ORDER.deinterleave(received);
    SoftBits c0 = frame.slice(0, 24);
    Decoded u0 = BlockCode.GOLAY_24_12.decode(c0);
    SoftBits c1 = frame.slice(24, 47).xor(Bits.of(scrambling(u0.data().getInt(0, 12)), 23));
    Decoded u1 = BlockCode.GOLAY_23_12.decode(c1);
    double evidence = u0.evidenceBits(c0) + u1.evidenceBits(c1);
    Bits bits = Bits.concat(u0.data(), u1.data(), frame.slice(47, CODED_BITS).hard());
    return new Received<>(
        new VoiceFrame(bits), u0.corrected() + u1.corrected(), evidence > 0, evidence);
  }

  private static int scrambling(int u0) {
    int word = 0;
    for (int i = 0, state = 16 * u0; i < 23; i++) {
      state = 173 * state + 13849 & 0xFFFF;
      word = word << 1 | state >>> 15;
    }
    return word;
  }
}
