package org.pmrstack.io.voice;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.ScramblerKey;
import org.pmrstack.l3.Vocoder;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.SampleSink;

/**
 * Takes one receiver's events, and decodes the speech of its digital calls as it arrives. Of calls
 * that overlap, the oldest is heard; encrypted ones are passed over. A vocoder that fails throws
 * {@link UncheckedIOException}.
 */
public final class CallPlayer implements Consumer<Event> {
  private final Vocoder vocoder;
  private final SampleSink speaker;
  private final @Nullable ScramblerKey key;
  private final List<CallStart> open = new ArrayList<>();
  private @Nullable CallStart playing;
  private @Nullable Timeline timeline;

  /** Makes a player that sends speech at {@link Vocoder#RATE_HZ} to a speaker. */
  public CallPlayer(Vocoder vocoder, SampleSink speaker) {
    this(vocoder, speaker, null);
  }

  /** The same, with the key for scrambled calls if there is one. */
  public CallPlayer(Vocoder vocoder, SampleSink speaker, @Nullable ScramblerKey key) {
    this.key = key;
    this.vocoder = vocoder;
    this.speaker = speaker;
  }

  @Override
  public void accept(Event event) {
    if (event instanceof CallStart call && isPlayable(call)) {
      open.add(call);
    } else if (event instanceof Call call) {
      open.removeIf(
          start ->
              start.time().equals(call.time()) && Timeline.agree(start.channel(), call.channel()));
    } else if (event instanceof Frame frame
        && !frame.voice().isEmpty()
        && !open.isEmpty()
        && Timeline.agree(frame.channel(), open.get(0).channel())) {
      try {
        play(open.get(0), frame);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private void play(CallStart call, Frame frame) throws IOException {
    if (timeline == null || !call.equals(playing)) {
      playing = call;
      timeline = new Timeline(call.info(), key);
      vocoder.reset();
    }
    for (Received<VoiceFrame> voice : timeline.place(frame)) {
      speaker.push(Timeline.sound(voice, vocoder), 0, Vocoder.FRAME_SAMPLES);
    }
  }

  private boolean isPlayable(CallStart call) {
    return call.info().service() == CallInfo.Service.VOICE
        && !Timeline.isSilent(call.info(), key)
        && call.channel().protocol() != Protocol.ANALOG;
  }
}
