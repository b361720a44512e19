package org.pmrstack.l3.tx;

import org.pmrstack.l2.voice.VoiceFrame;

/** Where a voice call takes its speech from. */
public interface SpeechSource {
  /** The next 20 ms, or silence if none is waiting. */
  VoiceFrame take();

  /** Whether the talker has stopped, and all the speech has been taken. */
  boolean isSpent();
}
