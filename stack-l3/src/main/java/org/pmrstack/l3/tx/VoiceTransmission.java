package org.pmrstack.l3.tx;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.phy.Bits;

/**
 * The frames of one voice call: an opening, a body that lasts as long as the speech, and a closing.
 * Each frame is made when it is asked for, so speech can be live.
 */
public abstract class VoiceTransmission implements Iterator<AirFrame> {
  private final SpeechSource speech;
  private final Deque<AirFrame> due;
  private final Deque<Bits> riders = new ArrayDeque<>();
  private int count;
  private boolean overtime;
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

  /** The pieces in which a message rides beside the speech; none if it cannot. */
  protected List<Bits> piecesOf(Message message) {
    return List.of();
  }

  /** How long before its end a call must stop its speech, on average. */
  public abstract double tailSeconds();

  /** Takes the first waiting piece that suits. */
  protected final Optional<Bits> takeRider(Predicate<Bits> suits) {
    Optional<Bits> first = riders.stream().filter(suits).findFirst();
    first.ifPresent(riders::remove);
    return first;
  }

  /** Whether the speech was over before the frame that is being made. */
  protected final boolean isOvertime() {
    return overtime;
  }

  public final boolean canCarry(Message message) {
    return !piecesOf(message).isEmpty();
  }

  /** Sends a message beside the speech. The call does not end before it has gone. */
  public final void carry(Message message) {
    riders.addAll(piecesOf(message));
  }

  /** Whether the next frame has all the speech that it holds. */
  public final boolean isReady() {
    return !due.isEmpty() || speech.has(speechIn(count));
  }

  @Override
  public final boolean hasNext() {
    return !closed || !due.isEmpty();
  }

  @Override
  public final AirFrame next() {
    if (due.isEmpty() && !closed) {
      overtime = speech.isSpent();
      closed = overtime && riders.isEmpty() && mayEndAfter(count);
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
