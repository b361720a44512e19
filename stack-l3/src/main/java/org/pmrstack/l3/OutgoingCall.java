package org.pmrstack.l3;

import static com.google.common.base.Preconditions.checkState;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.pmrstack.l2.dmr.VoiceBurst;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.tx.Multiplexer;
import org.pmrstack.l3.tx.SpeechSource;
import org.pmrstack.l3.tx.VoiceTransmission;

/**
 * A voice call that a {@link Transmitter} has opened. Each burst or frame is sent as soon as its
 * speech has been pushed. Closing the call fills its last frames with silence and ends it.
 *
 * <p>Two DMR calls share one carrier, so push them in step. One that falls 120 ms behind the other
 * is made up with silence.
 */
public final class OutgoingCall implements AutoCloseable {
  private static final int MAX_LEAD_FRAMES = 2 * VoiceBurst.FRAMES;

  private final Multiplexer slots;
  private final Runnable onClose;
  private final Deque<VoiceFrame> waiting = new ArrayDeque<>();
  private final VoiceTransmission frames;
  private long symbolsAtLastPush = -1;
  private int pushesUnsent;
  private boolean closed;

  OutgoingCall(
      Multiplexer slots,
      Function<SpeechSource, VoiceTransmission> compose,
      BiFunction<VoiceFrame, Long, VoiceFrame> scrambler,
      Runnable onClose) {
    this.slots = slots;
    this.onClose = onClose;
    frames =
        compose.apply(
            new SpeechSource() {
              private long count;

              @Override
              public VoiceFrame take() {
                return scrambler.apply(
                    waiting.isEmpty() ? VoiceFrame.SILENCE : waiting.remove(), count++);
              }

              @Override
              public boolean isSpent() {
                return closed && waiting.isEmpty();
              }

              @Override
              public boolean has(int wanted) {
                return closed || waiting.size() >= wanted;
              }
            });
  }

  /** Takes the next 20 ms of speech. */
  public void push(VoiceFrame frame) {
    checkState(!closed, "the call has been closed");
    waiting.add(frame);
    slots.pump();
    pushesUnsent = slots.symbols() == symbolsAtLastPush ? pushesUnsent + 1 : 0;
    while (pushesUnsent > MAX_LEAD_FRAMES && waiting.size() >= VoiceBurst.FRAMES) {
      slots.step(1);
    }
    symbolsAtLastPush = slots.symbols();
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      onClose.run();
    }
  }

  VoiceTransmission frames() {
    return frames;
  }
}
