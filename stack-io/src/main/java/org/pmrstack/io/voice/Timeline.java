package org.pmrstack.io.voice;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.ScramblerKey;
import org.pmrstack.l3.Vocoder;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;

/** Lays one call's speech out in time, 20 ms a place, with silence wherever none can be played. */
final class Timeline {
  private static final Received<VoiceFrame> LOST = new Received<>(VoiceFrame.SILENCE, 0, false, 0);

  /** One talker's bursts are 60 ms apart. Of two talkers' bursts, some are 30 ms or less. */
  private static final double MIN_DMR_SPACING_SECONDS = 0.031;

  private final boolean silent;
  private final @Nullable ScramblerKey key;
  private double lastSeconds = Double.NaN;

  /** The places that were filled from the last frame's time on. */
  private long ahead;

  Timeline(CallInfo call, @Nullable ScramblerKey userKey) {
    key = userKey != null && userKey.fits(call) ? userKey : null;
    silent = isSilent(call, userKey);
  }

  /** Whether a call is encrypted in a way that this key does not open. */
  static boolean isSilent(CallInfo call, @Nullable ScramblerKey key) {
    return call.has(CallInfo.Flag.ENCRYPTED) && (key == null || !key.fits(call));
  }

  /** Whether a frame on one channel may belong to a call on the other. */
  static boolean agree(Channel one, Channel other) {
    return one.protocol() == other.protocol()
        && (one.slot().isEmpty() || other.slot().isEmpty() || one.slot().equals(other.slot()));
  }

  /** Whether two frames are too near in time to be one talker's. */
  static boolean collide(Frame one, Frame other) {
    return one.channel().protocol() == Protocol.DMR
        && Math.abs(one.time().seconds() - other.time().seconds()) < MIN_DMR_SPACING_SECONDS;
  }

  static float[] sound(Received<VoiceFrame> voice, Vocoder vocoder) throws IOException {
    return voice.ok() ? vocoder.decode(voice.value()) : new float[Vocoder.FRAME_SAMPLES];
  }

  /** What was lost since the last frame, and then this one's speech. */
  List<Received<VoiceFrame>> place(Frame frame) {
    double seconds = frame.time().seconds();
    // Rounding each step, not the total, keeps a sample clock's error from adding or losing frames.
    long passed =
        Double.isNaN(lastSeconds)
            ? 0
            : Math.round((seconds - lastSeconds) * 1000 / VoiceFrame.MILLIS);
    List<Received<VoiceFrame>> places =
        new ArrayList<>(Collections.nCopies((int) Math.max(0, passed - ahead), LOST));
    for (Received<VoiceFrame> voice : key == null ? frame.voice() : key.unscramble(frame)) {
      places.add(voice.ok() && !silent ? voice : LOST);
    }
    ahead += places.size() - passed;
    lastSeconds = seconds;
    return places;
  }
}
