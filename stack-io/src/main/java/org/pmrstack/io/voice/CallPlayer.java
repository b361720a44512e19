package org.pmrstack.io.voice;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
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
import org.pmrstack.l3.event.Message;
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
  private final List<OpenCall> open = new ArrayList<>();
  private @Nullable CallStart playing;
  private @Nullable Timeline timeline;

  private record OpenCall(CallStart start, OptionalLong id) {}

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
    accept(event, OptionalLong.empty());
  }

  /**
   * Takes an event with the number that a live receiver gave its call. Speech is then played only
   * once it is known to be that call's, so calls that overlap in one timeslot are kept apart.
   */
  public void accept(Event event, OptionalLong callId) {
    if (event instanceof CallStart call && isPlayable(call)) {
      open.add(new OpenCall(call, callId));
    } else if (event instanceof Call call) {
      open.removeIf(
          known ->
              known.id.equals(callId)
                  && known.start.time().equals(call.time())
                  && Timeline.agree(known.start.channel(), call.channel()));
    } else if (event instanceof Message message) {
      open.removeIf(
          known ->
              known.id.equals(callId)
                  && Timeline.agree(known.start.channel(), message.channel())
                  && message.announcesEncryption());
    } else if (event instanceof Frame frame
        && !frame.voice().isEmpty()
        && !open.isEmpty()
        && open.get(0).id.equals(callId)
        && Timeline.agree(frame.channel(), open.get(0).start.channel())) {
      try {
        play(open.get(0).start, frame);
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
