package org.pmrstack.l2.dmr;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.voice.VoiceCoding;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * 60 ms of speech (TS 102 361-1 clause 6.1).
 *
 * @param centre a voice sync word in burst A, and embedded signalling in B to F
 * @param frames three, in time order
 */
public record VoiceBurst(Centre centre, List<VoiceFrame> frames) implements Burst {
  /** The voice frames in a burst. */
  public static final int FRAMES = 3;

  /** Checks and copies the frames. */
  public VoiceBurst {
    checkArgument(frames.size() == FRAMES, "a burst has 3 voice frames, not %s", frames.size());
    frames = List.copyOf(frames);
  }

  /** Decodes the speech of 264 bits whose centre is known. */
  public static Received<VoiceBurst> decode(SoftBits burst, Centre centre) {
    List<VoiceFrame> frames = new ArrayList<>(FRAMES);
    int corrected = 0;
    boolean ok = true;
    double evidence = 0;
    for (Received<VoiceFrame> voice : speechOf(burst)) {
      frames.add(voice.value());
      corrected += voice.corrected();
      ok &= voice.ok();
      evidence += voice.evidenceBits();
    }
    return new Received<>(new VoiceBurst(centre, frames), corrected, ok, evidence);
  }

  /** The three frames of a burst, each with how well it was received. */
  public static List<Received<VoiceFrame>> speechOf(SoftBits burst) {
    checkArgument(burst.length() == BITS, "a burst has 264 bits, not %s", burst.length());
    return List.of(
        VoiceCoding.decode(burst.slice(0, 72)),
        VoiceCoding.decode(SoftBits.concat(burst.slice(72, 108), burst.slice(156, 192))),
        VoiceCoding.decode(burst.slice(192, BITS)));
  }

  @Override
  public Bits encode() {
    Bits middle = VoiceCoding.encode(frames.get(1));
    return Bits.concat(
        VoiceCoding.encode(frames.get(0)),
        middle.slice(0, 36),
        centre.encode(),
        middle.slice(36, 72),
        VoiceCoding.encode(frames.get(2)));
  }
}
