package org.pmrstack.l3;

import java.io.Closeable;
import java.io.IOException;
import org.pmrstack.l2.voice.VoiceFrame;

/**
 * Turns half-rate AMBE+2 frames into speech, and perhaps speech into frames. The codec is
 * proprietary, so the stack has none of its own.
 *
 * <p>A vocoder remembers the frames before, and so serves one call at a time.
 */
public interface Vocoder extends Closeable {
  /** The sample rate of speech, whose values lie from -1 to 1. */
  int RATE_HZ = 8000;

  /** The samples in one frame. */
  int FRAME_SAMPLES = RATE_HZ * VoiceFrame.MILLIS / 1000;

  /** The {@link #FRAME_SAMPLES} samples of the next frame. */
  float[] decode(VoiceFrame frame) throws IOException;

  /** Whether {@link #encode} works. */
  default boolean canEncode() {
    return false;
  }

  /** The frame for the next {@link #FRAME_SAMPLES} samples. */
  default VoiceFrame encode(float[] speech) throws IOException {
    throw new UnsupportedOperationException("this vocoder only decodes");
  }

  /** Forgets the last call. */
  void reset() throws IOException;
}
