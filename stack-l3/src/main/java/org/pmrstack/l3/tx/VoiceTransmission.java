package org.pmrstack.l3.tx;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.voice.VoiceFrame;

/**
 * The frames of one voice call: an opening, a body that lasts as long as the speech, and a closing.
 * Each frame is made when it is asked for, so speech can be live.
 */
public abstract class VoiceTransmission implements Iterator<AirFrame> {
  private final SpeechSource speech;
  private final Deque<AirFrame> due;
  private int count;
  private boolean closed;

  protected VoiceTransmission(List<? extends AirFrame> opening, SpeechSource speech) {
    this.speech = speech;
    due = new ArrayDeque<>(opening);
  }

  /** How many voice frames this frame of the body holds. */
  protected abstract int speechIn(int index);

  protected abstract AirFrame body(int index, List<VoiceFrame> voice);

  /** Whether a body may have so many frames. */
  protected abstract boolean mayEndAfter(int frames);

  protected abstract List<? extends AirFrame> closing(int frames);

  @Override
  public final boolean hasNext() {
    return !closed || !due.isEmpty();
  }

  @Override
  public final AirFrame next() {
    if (due.isEmpty() && !closed) {
      closed = mayEndAfter(count) && speech.isSpent();
      if (closed) {
        due.addAll(closing(count));
      } else {
        due.add(body(count, Stream.generate(speech::take).limit(speechIn(count)).toList()));
        count++;
      }
    }
    return due.remove();
  }
}
