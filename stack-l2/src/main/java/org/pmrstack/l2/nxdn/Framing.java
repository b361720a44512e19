package org.pmrstack.l2.nxdn;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.l2.fec.Lfsr;
import org.pmrstack.l2.fec.Scrambler;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** What all frames of NXDN and the ARIB systems share: sync word, size and scrambling. */
public final class Framing {
  /** The frame sync word. */
  public static final Bits SYNC = Bits.fromHex("CDF59");

  /** Sent before a transmission's first frame, and as the post field of a control frame. */
  public static final Bits PREAMBLE = Bits.fromHex("5775FD");

  public static final int FRAME_BITS = 384;

  /** Where the LICH ends, and the SACCH, UDCH or CAC starts. */
  public static final int BODY_START = 36;

  /** Where the SACCH ends and the first {@link Half} starts. */
  public static final int HALVES_START = 96;

  /** The scrambler's start value in NXDN and DCR, and the usual one in T102. */
  public static final int SEED = 0x0E4;

  private static final int SCRAMBLED_BITS = FRAME_BITS - SYNC.length();
  private static final Bits MASK = mask(SEED);

  private Framing() {}

  /**
   * What scrambling adds to a frame's 384 bits (clause 4.6). For a T102 system with a start value
   * of its own, add both that mask and the one of {@link #SEED} to each frame sent or received.
   */
  public static Bits mask(int seed) {
    checkSeed(seed);
    Scrambler signs = Scrambler.ofSymbolSigns(Lfsr.PN9.sequence(seed, SCRAMBLED_BITS / 2));
    return Bits.concat(Bits.zeros(SYNC.length()), signs.apply(Bits.zeros(SCRAMBLED_BITS)));
  }

  /** The start value, if it is one. */
  public static int checkSeed(int seed) {
    checkArgument(seed >= 1 && seed <= 511, "the seed must be 1 to 511, not %s", seed);
    return seed;
  }

  /** The sync word and then these parts, scrambled. */
  public static Bits assemble(Bits... parts) {
    Bits frame = Bits.concat(SYNC, Bits.concat(parts));
    return frame.xor(MASK.slice(0, frame.length()));
  }

  /** Undoes the scrambling of a frame, or of its start, from the sync word on. */
  public static SoftBits descramble(SoftBits frame) {
    checkArgument(frame.length() <= FRAME_BITS, "a frame has 384 bits, not %s", frame.length());
    return frame.xor(MASK.slice(0, frame.length()));
  }

  /** One symbol for each of a number's low bits: +3 for a 0 and -3 for a 1. */
  public static Bits toOuterSymbols(int value, int width) {
    Bits.Builder dibits = Bits.builder(2 * width);
    for (int i = width - 1; i >= 0; i--) {
      dibits.append((value >> i & 1) << 1 | 1, 2);
    }
    return dibits.build();
  }

  /** The number whose bits are the symbols' signs. */
  public static int fromOuterSymbols(Bits dibits) {
    int value = 0;
    for (int i = 0; i < dibits.length(); i += 2) {
      value = value << 1 | dibits.bit(i);
    }
    return value;
  }

  /** The structure field and the RAN, with which most channels start (clause 6.3). */
  static Bits sr(int structure, int ran) {
    checkArgument(structure >> 2 == 0, "the structure must be 0 to 3, not %s", structure);
    checkArgument(ran >> 6 == 0, "the RAN must be 0 to 63, not %s", ran);
    return Bits.of(structure << 6 | ran, 8);
  }

  /** A message with the zeros that fill its channel. */
  static Bits pad(Bits message, int room) {
    checkArgument(
        message.length() <= room, "%s bits do not fit a channel of %s", message.length(), room);
    return message.padTo(room);
  }
}
