package org.pmrstack.l2.voice;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.stream.IntStream;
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

  private static final Interleaver ORDER =
      Interleaver.fromDestinations(CODED_BITS, VoiceCoding::place);

  private static final int[] C0_PLACES = places(0, 24);
  private static final int[] C1_PLACES = places(24, 47);
  private static final int[] BARE_PLACES = places(47, CODED_BITS);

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
    checkArgument(
        received.length() == CODED_BITS, "a voice frame has 72 bits, not %s", received.length());
    SoftBits c0 = received.select(C0_PLACES);
    Decoded u0 = BlockCode.GOLAY_24_12.decode(c0);
    SoftBits c1 = received.select(C1_PLACES).xor(Bits.of(scrambling(u0.data().getInt(0, 12)), 23));
    Decoded u1 = BlockCode.GOLAY_23_12.decode(c1);
    double evidence = u0.evidenceBits(c0) + u1.evidenceBits(c1);
    long bits = u0.data().getLong(0, 12) << 12 | u1.data().getLong(0, 12);
    for (int place : BARE_PLACES) {
      bits = bits << 1 | Float.floatToRawIntBits(received.llr(place) + 0f) >>> 31;
    }
    return new Received<>(
        new VoiceFrame(Bits.of(bits, VoiceFrame.BITS)),
        u0.corrected() + u1.corrected(),
        evidence > 0,
        evidence);
  }

  /** Where a bit is sent: four rows of 18 are written, and read out by columns. */
  private static int place(int bit) {
    return bit % 18 * 4 + bit / 18;
  }

  private static int[] places(int from, int to) {
    return IntStream.range(from, to).map(VoiceCoding::place).toArray();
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
