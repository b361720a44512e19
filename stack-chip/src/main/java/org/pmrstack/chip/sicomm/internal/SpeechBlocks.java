package org.pmrstack.chip.sicomm.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.l2.voice.VoiceCoding;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** The speech in CHAN_D: nine bytes for each voice frame. */
public final class SpeechBlocks {
  private static final int BITS = VoiceCoding.CODED_BITS;

  private SpeechBlocks() {}

  /** As a real CT3258 takes it: 49 bits and zeros, to which the chip adds the FEC. */
  public static Field plain(Firmware firmware, List<VoiceFrame> speech) {
    return field(firmware, speech.stream().map(frame -> frame.bits().padTo(BITS)).toList());
  }

  /** As on air, which is how a real radio has been seen to store what its chip received. */
  public static Field coded(Firmware firmware, List<VoiceFrame> speech) {
    return field(firmware, speech.stream().map(VoiceCoding::encode).toList());
  }

  /** Whether a field is CHAN_D with so many frames. */
  public static boolean holds(Field field, int frames) {
    return field.holds(FieldId.CHAN_D)
        && field.values().containsKey("data")
        && field.bits("data").length() == frames * BITS;
  }

  /** The first 49 bits of each frame, whatever follows them. */
  public static List<VoiceFrame> readPlain(Field field) {
    return cut(field).stream().map(bits -> new VoiceFrame(bits.slice(0, VoiceFrame.BITS))).toList();
  }

  /** Reads either form. Coded frames do not all end in 23 zeros. */
  public static List<VoiceFrame> readEither(Field field) {
    List<Bits> frames = cut(field);
    return frames.stream().allMatch(bits -> bits.slice(VoiceFrame.BITS, BITS).weight() == 0)
        ? readPlain(field)
        : frames.stream().map(bits -> VoiceCoding.decode(SoftBits.of(bits)).value()).toList();
  }

  private static List<Bits> cut(Field field) {
    Bits data = field.bits("data");
    return IntStream.range(0, data.length() / BITS)
        .mapToObj(i -> data.slice(i * BITS, (i + 1) * BITS))
        .toList();
  }

  private static Field field(Firmware firmware, List<Bits> frames) {
    return firmware.field(FieldId.CHAN_D, Map.of("data", Bits.concat(frames)));
  }
}
