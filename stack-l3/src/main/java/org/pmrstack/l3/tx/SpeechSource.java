package org.pmrstack.l3.tx;

import java.util.Collections;
import java.util.Iterator;
import java.util.function.BiFunction;
import org.pmrstack.l2.voice.VoiceFrame;

/** Where a voice call takes its speech from. */
public interface SpeechSource {
  /** The next 20 ms, or silence if none is waiting. */
  VoiceFrame take();

  /** Whether the talker has stopped, and all the speech has been taken. */
  boolean isSpent();

  /** Whether so many frames can be taken without running ahead of a live talker. */
  default boolean has(int frames) {
    return true;
  }

  /**
   * Speech that is all at hand.
   *
   * @param scrambler is given each frame, silence too, and how many came before it
   */
  static SpeechSource of(
      Iterator<VoiceFrame> speech, BiFunction<VoiceFrame, Long, VoiceFrame> scrambler) {
    return new SpeechSource() {
      private long count;

      @Override
      public VoiceFrame take() {
        return scrambler.apply(speech.hasNext() ? speech.next() : VoiceFrame.SILENCE, count++);
      }

      @Override
      public boolean isSpent() {
        return !speech.hasNext();
      }
    };
  }

  /** For a call that is made only for what rides in it. */
  static SpeechSource none() {
    return of(Collections.emptyIterator(), (frame, count) -> frame);
  }
}
