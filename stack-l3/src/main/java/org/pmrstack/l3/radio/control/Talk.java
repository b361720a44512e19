package org.pmrstack.l3.radio.control;

import static com.google.common.base.Preconditions.checkState;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.tx.SpeechSource;
import org.pmrstack.phy.analog.FmVoice;

/** A voice call that the user has started, with the speech that waits to be sent. */
public final class Talk implements SpeechSource {
  private static final int MAX_QUEUED_MINUTES = 10;
  private static final int MAX_QUEUED = MAX_QUEUED_MINUTES * 60_000 / VoiceFrame.MILLIS;
  private static final int MAX_QUEUED_AUDIO = MAX_QUEUED_MINUTES * 60 * FmVoice.RATE_HZ;

  private final CallInfo call;
  private final boolean needsAnswer;
  private final Content.@Nullable Data attached;
  private final Deque<VoiceFrame> speech = new ArrayDeque<>();
  private final SampleQueue audio = new SampleQueue();
  private BiFunction<VoiceFrame, Long, VoiceFrame> scrambler = (frame, count) -> frame;
  private long taken;
  private boolean analog;
  private boolean stopped;
  private @Nullable Outcome cutAs;

  public Talk(CallInfo call, boolean needsAnswer, Content.@Nullable Data attached) {
    this.call = call;
    this.needsAnswer = needsAnswer;
    this.attached = attached;
  }

  /** An analogue call, which takes samples in the place of frames. */
  public static Talk analog() {
    Talk talk = new Talk(CallInfo.of(CallInfo.Service.VOICE), false, null);
    talk.analog = true;
    return talk;
  }

  /** Scrambles the speech if the radio has a key, and says whether it has. */
  public boolean scrambleFor(RadioSettings settings) {
    settings
        .scramblerKey()
        .ifPresent(
            key -> scrambler = (frame, count) -> key.scramble(settings.protocol(), frame, count));
    return settings.scramblerKey().isPresent();
  }

  public CallInfo call() {
    return call;
  }

  public boolean needsAnswer() {
    return needsAnswer;
  }

  public Optional<Content.Data> attached() {
    return Optional.ofNullable(attached);
  }

  public void add(VoiceFrame frame) {
    if (!stopped) {
      checkState(!analog, "an analogue call takes samples, not voice frames");
      checkState(speech.size() < MAX_QUEUED, "%s minutes of speech are queued", MAX_QUEUED_MINUTES);
      speech.add(frame);
    }
  }

  /** Queues samples. Their link takes them on its own thread. */
  public synchronized void add(float[] samples, int offset, int count) {
    if (!stopped) {
      checkState(analog, "a digital call takes voice frames, not samples");
      checkState(
          count <= MAX_QUEUED_AUDIO - audio.size(),
          "at most %s minutes of speech can be queued",
          MAX_QUEUED_MINUTES);
      audio.push(samples, offset, count);
    }
  }

  /** Fills a block, with silence if need be. False once the call is stopped and all has gone. */
  public synchronized boolean takeAudio(float[] block) {
    boolean more = !stopped || audio.size() > 0;
    audio.take(block, block.length);
    return more;
  }

  /** Takes no more speech. */
  public synchronized void stop() {
    stopped = true;
  }

  /** Stops, and drops the speech that is queued. The first reason given is the call's outcome. */
  public synchronized void cut(Outcome reason) {
    cutAs = cutAs == null ? reason : cutAs;
    stop();
    speech.clear();
    audio.clear();
  }

  /** How the call has ended, now that its procedure has ended so. */
  synchronized Outcome end(Outcome outcome) {
    cut(outcome);
    return Objects.requireNonNull(cutAs);
  }

  /** Whether the call has been cut short, or is over. */
  public boolean hasEnded() {
    return cutAs != null;
  }

  public boolean isStopped() {
    return stopped;
  }

  @Override
  public VoiceFrame take() {
    return scrambler.apply(Objects.requireNonNullElse(speech.poll(), VoiceFrame.SILENCE), taken++);
  }

  @Override
  public boolean isSpent() {
    return stopped && speech.isEmpty();
  }
}
