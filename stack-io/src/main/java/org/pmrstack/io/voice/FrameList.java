package org.pmrstack.io.voice;

import java.util.ArrayList;
import java.util.List;
import org.pmrstack.io.InputException;
import org.pmrstack.l2.voice.VoiceFrame;

/** The speech of one call that is to be sent, up to a limit. */
final class FrameList {
  private static final int MAX_FRAMES = 3_600_000 / VoiceFrame.MILLIS;

  private final List<VoiceFrame> frames = new ArrayList<>();

  void add(VoiceFrame frame) throws InputException {
    if (frames.size() == MAX_FRAMES) {
      throw new InputException("it holds over an hour of speech; split it");
    }
    frames.add(frame);
  }

  int size() {
    return frames.size();
  }

  List<VoiceFrame> toList() {
    return List.copyOf(frames);
  }
}
