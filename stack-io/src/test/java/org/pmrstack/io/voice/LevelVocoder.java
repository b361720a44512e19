package org.pmrstack.io.voice;

import java.util.Arrays;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Vocoder;
import org.pmrstack.phy.Bits;

/** A stand-in whose frames hold one number: a steady level, in 128ths of full scale. */
final class LevelVocoder implements Vocoder {
  static VoiceFrame frame(int level) {
    return new VoiceFrame(Bits.of(level, VoiceFrame.BITS));
  }

  @Override
  public float[] decode(VoiceFrame frame) {
    float[] speech = new float[FRAME_SAMPLES];
    Arrays.fill(speech, frame.bits().getLong(0, VoiceFrame.BITS) / 128f);
    return speech;
  }

  @Override
  public boolean canEncode() {
    return true;
  }

  @Override
  public VoiceFrame encode(float[] speech) {
    return frame(Math.round(128 * speech[FRAME_SAMPLES / 2]));
  }

  @Override
  public void reset() {}

  @Override
  public void close() {}
}
