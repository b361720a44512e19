package org.pmrstack.l2.dpmr;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.stream.IntStream;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.voice.VoiceCoding;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** The 288 bits of a payload frame: speech, type 1 data or type 2 data. */
public final class Traffic {
  /** The number of bits sent. */
  public static final int BITS = 288;

  /** The number of 20 ms voice frames in them. */
  public static final int VOICE_FRAMES = 4;

  /** What type 1 data carries in them. */
  public static final int TYPE_1_OCTETS = 36;

  /** What type 2 data carries in them. */
  public static final int TYPE_2_OCTETS = 20;

  private static final int BLOCK_BITS = 72;
  private static final int TYPE_2_BLOCK_BITS = 40;
  private static final Bits SEQUENCE = DpmrCodes.sequenceAfterControl(BITS);

  private Traffic() {}

  /** Up to four voice frames, made up with silence. Speech is not scrambled. */
  public static Bits encodeVoice(List<VoiceFrame> speech) {
    checkArgument(speech.size() <= VOICE_FRAMES, "%s voice frames do not fit", speech.size());
    Bits.Builder sent = Bits.builder(BITS);
    for (int i = 0; i < VOICE_FRAMES; i++) {
      sent.append(VoiceCoding.encode(i < speech.size() ? speech.get(i) : VoiceFrame.SILENCE));
    }
    return sent.build();
  }

  /** The four voice frames. */
  public static List<Received<VoiceFrame>> decodeVoice(SoftBits received) {
    BlockReader.checkLength("traffic", BITS, received);
    return IntStream.range(0, VOICE_FRAMES)
        .mapToObj(i -> VoiceCoding.decode(received.slice(i * BLOCK_BITS, (i + 1) * BLOCK_BITS)))
        .toList();
  }

  /** Up to 36 octets, made up with zeros. */
  public static Bits encodeType1(Bits data) {
    return pad(data, TYPE_1_OCTETS).xor(SEQUENCE);
  }

  /** The 36 octets, which nothing protects. */
  public static Bits decodeType1(SoftBits received) {
    BlockReader.checkLength("traffic", BITS, received);
    return received.hard().xor(SEQUENCE);
  }

  /** Up to 20 octets, made up with zeros. */
  public static Bits encodeType2(Bits data) {
    Bits padded = pad(data, TYPE_2_OCTETS);
    Bits.Builder sent = Bits.builder(BITS);
    for (int from = 0; from < padded.length(); from += TYPE_2_BLOCK_BITS) {
      Bits block = padded.slice(from, from + TYPE_2_BLOCK_BITS);
      sent.append(DpmrCodes.TYPE_2.encode(block.padTo(TYPE_2_BLOCK_BITS + 1)));
    }
    return sent.build().xor(SEQUENCE);
  }

  /** The 20 octets. */
  public static Estimate<Bits> decodeType2(SoftBits received) {
    BlockReader.checkLength("traffic", BITS, received);
    int[] octetBits =
        IntStream.range(0, 8 * TYPE_2_OCTETS).map(i -> i + i / TYPE_2_BLOCK_BITS).toArray();
    return BlockReader.TYPE_2.readAll(received.xor(SEQUENCE)).map(bits -> bits.select(octetBits));
  }

  static Bits pad(Bits data, int octets) {
    checkOctets(data, octets);
    return data.padTo(8 * octets);
  }

  static void checkOctets(Bits data, int most) {
    checkArgument(data.length() % 8 == 0, "%s bits are not whole octets", data.length());
    checkArgument(
        data.length() <= 8 * most, "at most %s octets fit, not %s", most, data.length() / 8);
  }
}
